package dev.reprise.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.io.internal.records.LineScanner;
import dev.reprise.io.internal.records.LosslessText;
import java.nio.charset.Charset;

/** The escapes of fish, JLine and rustyline. */
final class Backslashes {
    private Backslashes() {}

    /** Which escapes a format has, and what becomes of any other backslash. */
    enum Dialect {
        FISH("\\n", false),
        JLINE("\\nr", false),
        RUSTYLINE("\\n", true);

        private final String letters;

        /** Whether such a backslash leaves its whole line as it stands. Otherwise it is just itself. */
        private final boolean strict;

        Dialect(String letters, boolean strict) {
            this.letters = letters;
            this.strict = strict;
        }
    }

    /** Resolves the escapes in the rest of the current line, in place. */
    static void unescape(LineScanner scan, int from, Dialect dialect) {
        if (scan.indexOfBackslash(from) == scan.end) {
            return;
        }
        // In some charsets the second byte of a character can be that of a backslash.
        Charset charset = scan.ascii || scan.charset().equals(UTF_8) ? ISO_8859_1 : scan.charset();
        byte[] bytes = LosslessText.encode(
                unescaped(LosslessText.decode(scan.bytes, from, scan.end, charset), dialect), charset);
        if (bytes.length < scan.end - from) {
            System.arraycopy(bytes, 0, scan.bytes, from, bytes.length);
            scan.end = from + bytes.length;
        }
    }

    private static String unescaped(String text, Dialect dialect) {
        var out = new StringBuilder(text.length());
        int copied = 0;
        for (int at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', at + 2)) {
            int escape = at + 1 < text.length() ? dialect.letters.indexOf(text.charAt(at + 1)) : -1;
            if (escape >= 0) {
                out.append(text, copied, at).append("\\\n\r".charAt(escape));
                copied = at + 2;
            } else if (dialect.strict) {
                return text;
            }
        }
        return copied == 0 ? text : out.append(text, copied, text.length()).toString();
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
