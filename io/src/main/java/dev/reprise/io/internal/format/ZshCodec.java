package dev.reprise.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reprise.io.Warning;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * zsh's records. All the work is on bytes, one to a character, because zsh escapes bytes and not characters.
 *
 * @param dated whether records are written in the extended form
 */
record ZshCodec(boolean dated) implements Codec {
    private static final int META = 0x83;
    private static final int LAST_ESCAPED = 0xA2;
    private static final Pattern HEADER = Pattern.compile(": *(\\d{1,16}):\\d+;");
    private static final Pattern BROKEN_HEADER = Pattern.compile(": *\\d[^ ]*[:;]");

    @Override
    public void read(LineScanner scan) throws FileException {
        while (scan.next()) {
            if (!scan.isEmpty()) {
                readRecord(scan);
            }
        }
    }

    private static void readRecord(LineScanner scan) throws FileException {
        int start = scan.start;
        String line = scan.latin();
        Option<Instant> time = Option.none();
        Matcher header = HEADER.matcher(line);
        if (header.lookingAt()) {
            time = Codec.time(header.group(1), false, scan);
            line = line.substring(header.end());
        } else if (line.startsWith("\\:")) {
            line = line.substring(1);
        } else if (BROKEN_HEADER.matcher(line).lookingAt()) {
            scan.warn(Warning.Kind.MALFORMED, "the zsh header does not parse; the text is kept without a time");
        }
        var text = new StringBuilder();
        while (line.endsWith("\\") && scan.next()) {
            text.append(line, 0, line.length() - 1).append('\n');
            scan.checkLength(text.length() / 2);
            line = scan.latin();
        }
        text.append(line, 0, line.length() - (line.endsWith(" ") && endsInBackslash(line) ? 1 : 0));
        byte[] bytes = new byte[text.length()];
        int length = 0;
        for (int i = 0; i < text.length(); i++) {
            boolean escaped = text.charAt(i) == META && i + 1 < text.length();
            bytes[length++] = (byte) (escaped ? text.charAt(++i) ^ 0x20 : text.charAt(i));
        }
        scan.emit(scan.decode(bytes, 0, length), time, start, scan.after);
    }

    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        if (dated) {
            out.text(": " + Codec.seconds(time) + ":0;");
        } else if (line.startsWith(":")) {
            out.put('\\');
        }
        String bytes = new String(out.encode(line), ISO_8859_1);
        for (int i = 0; i < bytes.length(); i++) {
            int b = bytes.charAt(i);
            if (b == 0 || (b >= META && b <= LAST_ESCAPED)) {
                out.put(META).put(b ^ 0x20);
            } else if (b == '\n') {
                out.put('\\').put(b);
            } else {
                out.put(b);
            }
        }
        out.text(endsInBackslash(bytes) ? " \n" : "\n");
    }

    /** A backslash at the end would join the next record to the torn one. */
    @Override
    public String mend(String end) {
        if (end.endsWith("\\")) {
            return " \n";
        }
        return end.endsWith("\\\n") ? "\n" : Codec.super.mend(end);
    }

    /** Whether the last character other than a space is a backslash. */
    private static boolean endsInBackslash(String text) {
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) == ' ') {
            end--;
        }
        return text.startsWith("\\", end - 1);
    }
}
