package dev.reprise.io.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.io.internal.records.LineScanner;
import dev.reprise.io.internal.records.LosslessText;

/** The escapes of fish, JLine and rustyline. */
final class Backslashes {
    private Backslashes() {}

    /**
     * Resolves {@code \\}, {@code \n} and, if asked, {@code \r} in the rest of the current line, in place. Any other
     * backslash is itself.
     */
    static void unescape(LineScanner scan, int from, boolean carriageReturn) {
        int at = scan.indexOfBackslash(from);
        if (at == scan.end
                || (!scan.ascii && !scan.charset().equals(UTF_8) && unescapeText(scan, from, carriageReturn))) {
            return;
        }
        byte[] bytes = scan.bytes;
        int length = at;
        for (; at < scan.end; at++) {
            int meaning = bytes[at] == '\\' && at + 1 < scan.end ? meaning(bytes[at + 1], carriageReturn) : -1;
            bytes[length++] = meaning < 0 ? bytes[at] : (byte) meaning;
            at += meaning < 0 ? 0 : 1;
        }
        scan.end = length;
    }

    /** In some charsets the second byte of a character can be that of a backslash. */
    private static boolean unescapeText(LineScanner scan, int from, boolean carriageReturn) {
        String text = LosslessText.decode(scan.bytes, from, scan.end, scan.charset());
        var out = new StringBuilder();
        for (int at = 0; at < text.length(); at++) {
            int meaning = text.charAt(at) == '\\' && at + 1 < text.length()
                    ? meaning(text.charAt(at + 1), carriageReturn)
                    : -1;
            out.append(meaning < 0 ? text.charAt(at) : (char) meaning);
            at += meaning < 0 ? 0 : 1;
        }
        byte[] bytes = LosslessText.encode(out.toString(), scan.charset());
        if (bytes.length > scan.end - from) {
            return false;
        }
        System.arraycopy(bytes, 0, scan.bytes, from, bytes.length);
        scan.end = from + bytes.length;
        return true;
    }

    private static int meaning(int letter, boolean carriageReturn) {
        return switch (letter) {
            case '\\' -> '\\';
            case 'n' -> '\n';
            case 'r' -> carriageReturn ? '\r' : -1;
            default -> -1;
        };
    }

    static String escape(String text) {
        return text.replace("\\", "\\\\").replace("\n", "\\n");
    }

    /** Whether the current line ends in a backslash that no other one quotes. */
    static boolean endsInLoneOne(LineScanner scan) {
        int at = scan.end;
        while (at > scan.start && scan.bytes[at - 1] == '\\') {
            at--;
        }
        return (scan.end - at) % 2 == 1;
    }
}
