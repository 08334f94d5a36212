package dev.reprise.io.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.io.internal.records.LineScanner;
import dev.reprise.io.internal.records.LosslessText;
import java.nio.charset.Charset;
import java.util.Arrays;

/** The escapes of fish, JLine and rustyline. */
final class Backslashes {
    private Backslashes() {}

    /** Which escapes a format has besides {@code \\} and {@code \n}, and what becomes of any other backslash. */
    enum Dialect {
        /** It is itself. */
        FISH,
        /** There is {@code \r} too. */
        JLINE,
        /** It leaves its whole line as it stands. */
        RUSTYLINE
    }

    /** Resolves the escapes in the rest of the current line, in place: a copy makes a large file a quarter slower to load. */
    static void unescape(LineScanner scan, int from, Dialect dialect) {
        int first = scan.indexOfBackslash(from);
        if (first == scan.end) {
            return;
        }
        Charset charset = scan.charset();
        if (scan.ascii
                || charset.equals(UTF_8)
                || !LosslessText.isValid(Arrays.copyOfRange(scan.bytes, from, scan.end), charset)) {
            scan.end = unescape(scan.bytes, first, scan.end, dialect);
            return;
        }
        // In some charsets the second byte of a character can be that of a backslash, and in UTF-8 it cannot.
        byte[] utf8 = new String(scan.bytes, from, scan.end - from, charset).getBytes(UTF_8);
        byte[] text = new String(utf8, 0, unescape(utf8, 0, utf8.length, dialect), UTF_8).getBytes(charset);
        System.arraycopy(text, 0, scan.bytes, from, text.length);
        scan.end = from + text.length;
    }

    /** Returns the new end. */
    private static int unescape(byte[] bytes, int from, int end, Dialect dialect) {
        byte[] original = dialect == Dialect.RUSTYLINE ? Arrays.copyOfRange(bytes, from, end) : null;
        int length = from;
        for (int at = from; at < end; at++) {
            int meaning = bytes[at] == '\\' && at + 1 < end ? meaning(bytes[at + 1], dialect) : -1;
            if (original != null && meaning < 0 && bytes[at] == '\\') {
                System.arraycopy(original, 0, bytes, from, original.length);
                return end;
            }
            bytes[length++] = meaning < 0 ? bytes[at] : (byte) meaning;
            at += meaning < 0 ? 0 : 1;
        }
        return length;
    }

    private static int meaning(int letter, Dialect dialect) {
        return switch (letter) {
            case '\\' -> '\\';
            case 'n' -> '\n';
            case 'r' -> dialect == Dialect.JLINE ? '\r' : -1;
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
