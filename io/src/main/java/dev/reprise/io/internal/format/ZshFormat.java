package dev.reprise.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.io.Warning;
import dev.reprise.io.internal.records.ByteOutput;
import dev.reprise.io.internal.records.Evidence;
import dev.reprise.io.internal.records.FileFormat;
import dev.reprise.io.internal.records.FileName;
import dev.reprise.io.internal.records.FileSample;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.LineScanner;
import dev.reprise.io.internal.records.LosslessText;
import dev.reprise.io.internal.records.RecordSink;
import io.vavr.control.Option;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;

/** zsh. All the work is on bytes, one to a character, because zsh escapes bytes and not characters. */
public final class ZshFormat extends FileFormat {
    private static final int META = 0x83;
    private static final int LAST_ESCAPED = 0xA2;

    /** Whether records are written in the extended form. */
    private final boolean dated;

    public ZshFormat() {
        this(false);
    }

    private ZshFormat(boolean dated) {
        this.dated = dated;
    }

    @Override
    public Evidence byName(FileName name, FileSample sample) {
        return claim(name);
    }

    private static Evidence claim(FileName name) {
        if (name.contains("zsh") || name.is("zhistory") || name.is("histfile")) {
            return Evidence.NAME;
        }
        return Evidence.WEAK_NAME.onlyIf(name.isInFolder("zsh") || name.isInFolder("zsh_sessions"));
    }

    @Override
    public Evidence byContent(FileSample sample, FileSettings settings) {
        return sample.census(this, ":").evidence().orStronger(Evidence.SOME_RECORDS.onlyIf(hasEscapedText(sample)));
    }

    /** Whether more lines are UTF-8 only with zsh's escapes resolved than only without. */
    private static boolean hasEscapedText(FileSample sample) {
        int balance = 0;
        if (sample.head.indexOf(META) >= 0 && sample.encoding.charset().equals(UTF_8)) {
            for (String line : sample.lines.subList(0, sample.headLines)) {
                balance += Boolean.compare(
                        LosslessText.isValid(unescaped(line), UTF_8),
                        LosslessText.isValid(line.getBytes(ISO_8859_1), UTF_8));
            }
        }
        return balance > 0;
    }

    @Override
    public Shape shapeOf(String line, String previous) {
        if (headerLength(line) > 0) {
            return Shape.RECORD;
        }
        return previous.endsWith("\\") || hasBrokenHeader(line) ? Shape.PART : Shape.OTHER;
    }

    @Override
    public FileFormat variant(FileSample sample, FileSettings settings) {
        return new ZshFormat(settings.timestamps.getOrElse(sample.census(this, ":").records > 0));
    }

    @Override
    public FileFormat freshVariant(FileSample sample, FileSettings settings, boolean hasTimes) {
        return new ZshFormat(wantsTimes(sample, settings, hasTimes));
    }

    @Override
    public void read(LineScanner scan) throws IOException {
        while (scan.next()) {
            if (!scan.isEmpty()) {
                readRecord(scan);
            }
        }
    }

    private static void readRecord(LineScanner scan) throws IOException {
        long start = scan.lineStart;
        String line = scan.latin();
        long time = 0;
        int header = headerLength(line);
        if (header > 0) {
            int digits = afterSpaces(line, 1);
            int end = afterDigits(line, digits);
            time = end > digits ? scan.seconds(scan.start + digits, scan.start + end) : time;
        } else if (line.startsWith("\\:")) {
            header = 1;
        } else if (hasBrokenHeader(line)) {
            scan.warn(Warning.Kind.MALFORMED, "the zsh header does not parse; the text is kept without a time");
        }
        if (scan.ascii && !endsInBackslash(line)) {
            scan.emitLine(scan.start + header, time, start);
            return;
        }
        line = line.substring(header);
        var text = new StringBuilder();
        while (line.endsWith("\\") && !scan.isUnfinished()) {
            scan.gather(text, line.substring(0, line.length() - 1) + "\n");
            line = scan.next() ? scan.latin() : "";
        }
        text.append(line, 0, line.length() - (line.endsWith(" ") && endsInBackslash(line) ? 1 : 0));
        byte[] bytes = unescaped(text);
        scan.emit(scan.decode(bytes, 0, bytes.length), RecordSink.timeOf(time), start, scan.lineEnd);
    }

    /** The length of {@code : start:elapsed;}, in which zsh lets either number be missing or negative; or 0. */
    private static int headerLength(String line) {
        if (!line.startsWith(":")) {
            return 0;
        }
        int colon = afterNumber(line, afterSpaces(line, 1));
        int elapsedEnd = afterNumber(line, colon + 1);
        int semicolon = line.startsWith(":", elapsedEnd) ? elapsedEnd + 1 : elapsedEnd;
        return line.startsWith(":", colon) && line.startsWith(";", semicolon) ? semicolon + 1 : 0;
    }

    private static boolean hasBrokenHeader(String line) {
        if (!line.startsWith(":")) {
            return false;
        }
        int start = afterSpaces(line, 1);
        int end = line.indexOf(' ', start);
        String word = line.substring(start, end < 0 ? line.length() : end);
        return afterDigits(word, 0) > 0 && (word.contains(":") || word.contains(";"));
    }

    private static int afterNumber(String line, int from) {
        return afterDigits(line, line.startsWith("-", from) ? from + 1 : from);
    }

    private static int afterSpaces(String line, int from) {
        int at = from;
        while (line.startsWith(" ", at)) {
            at++;
        }
        return at;
    }

    private static byte[] unescaped(CharSequence text) {
        byte[] bytes = new byte[text.length()];
        int length = 0;
        for (int i = 0; i < text.length(); i++) {
            boolean escaped = text.charAt(i) == META && i + 1 < text.length();
            bytes[length++] = (byte) (escaped ? text.charAt(++i) ^ 0x20 : text.charAt(i));
        }
        return Arrays.copyOf(bytes, length);
    }

    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        if (dated) {
            out.text(": " + seconds(time) + ":0;");
        } else if (line.startsWith(":")) {
            out.put('\\');
        }
        String bytes = new String(out.encode(line), ISO_8859_1);
        for (int i = 0; i < bytes.length(); i++) {
            int b = bytes.charAt(i);
            // zsh resolves the escape of any byte, and a bare CR could pass for part of a line end.
            if (b == 0 || b == '\r' || (b >= META && b <= LAST_ESCAPED)) {
                out.put(META).put(b ^ 0x20);
            } else if (b == '\n') {
                out.put('\\').put(b);
            } else {
                out.put(b);
            }
        }
        out.text(endsInBackslash(bytes) ? " \n" : "\n");
    }

    @Override
    public boolean dated() {
        return dated;
    }

    @Override
    public boolean escapesUnannounced(String line, FileName name) {
        return !dated
                && claim(name) == Evidence.NONE
                && (line.getBytes(UTF_8).length > line.length() || endsInBackslash(line));
    }

    /** A backslash at the end would join the next record to the torn one. */
    @Override
    public String mend(String end) {
        return end.endsWith("\\") ? " \n" : ContinuedLines.mend(end, '\\', "");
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
