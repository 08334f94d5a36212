package dev.reprise.io.internal.format;

/** The escapes of fish and JLine. */
final class Backslashes {
    private Backslashes() {}

    /** Resolves {@code \\}, {@code \n} and, if asked, {@code \r}. Any other backslash is itself. */
    static String unescape(String text, boolean carriageReturn) {
        if (text.indexOf('\\') < 0) {
            return text;
        }
        var out = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            int escape = text.charAt(i) == '\\' && i + 1 < text.length()
                    ? (carriageReturn ? "\\nr" : "\\n").indexOf(text.charAt(i + 1))
                    : -1;
            out.append(escape < 0 ? text.charAt(i) : "\\\n\r".charAt(escape));
            i += escape < 0 ? 0 : 1;
        }
        return out.toString();
    }

    static String escape(String text) {
        return text.replace("\\", "\\\\").replace("\n", "\\n");
    }
}
