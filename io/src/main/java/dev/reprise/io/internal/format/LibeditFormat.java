package dev.reprise.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reprise.io.internal.records.ByteOutput;
import dev.reprise.io.internal.records.Evidence;
import dev.reprise.io.internal.records.FileFormat;
import dev.reprise.io.internal.records.FileSample;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.LineScanner;
import dev.reprise.io.internal.records.LosslessText;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** libedit: a header, then each line in the encoding of {@code strvis}. */
public final class LibeditFormat extends FileFormat {
    static final String HEADER = "_HiStOrY_V2_";

    /** Apart, so that detection does not compile it. */
    private static final class Escapes {
        static final Pattern ANY =
                Pattern.compile("\\\\(?:([0-3][0-7]{2}|[0-7]{1,2})|(M?)\\^(.)|M-(.)|(.))", Pattern.DOTALL);
    }

    @Override
    public Evidence byContent(FileSample sample, FileSettings settings) {
        return Evidence.HEADER.onlyIf(shapeOf(sample.firstLine(), "") == Shape.RECORD);
    }

    @Override
    public Shape shapeOf(String line, String previous) {
        return line.stripTrailing().equals(HEADER) ? Shape.RECORD : Shape.OTHER;
    }

    /** Python 3.13 adds entries of its own kind to the file that an earlier version left. */
    @Override
    public FileFormat variant(FileSample sample, FileSettings settings) {
        boolean python = settings.format.isEmpty() && PythonFormat.claims(settings.name);
        return python && sample.head.startsWith(HEADER + "\n") ? new PythonFormat(true) : this;
    }

    @Override
    public void read(LineScanner scan) throws IOException {
        while (scan.next()) {
            String line = scan.latin();
            // libedit escapes every space, so bare ones at the end are an editor's.
            int end = line.length();
            while (end > 0 && line.charAt(end - 1) == ' ') {
                end--;
            }
            String text = text(line.substring(0, end), scan);
            if (!text.isEmpty()) {
                scan.emit(text, Option.none(), scan.lineStart, scan.lineEnd);
            }
        }
    }

    /** What a line, with one character for each byte, stands for. The header stands for nothing. */
    static String text(String line, LineScanner scan) {
        if (line.isEmpty() || line.equals(HEADER)) {
            return "";
        }
        byte[] bytes = unescape(line, ISO_8859_1);
        // In the C locale an escape above 127 is a byte of a character; in others it is the character.
        if (!LosslessText.isValid(bytes, scan.charset())) {
            bytes = unescape(line, scan.charset());
        }
        return scan.decode(bytes, 0, bytes.length);
    }

    private static byte[] unescape(String line, Charset ofEscapes) {
        return Escapes.ANY
                .matcher(line)
                .replaceAll(escape -> Matcher.quoteReplacement(
                        new String(Character.toString(meaning(escape)).getBytes(ofEscapes), ISO_8859_1)))
                .getBytes(ISO_8859_1);
    }

    private static int meaning(MatchResult escape) {
        if (escape.group(1) != null) {
            return Integer.parseInt(escape.group(1), 8);
        }
        if (escape.group(3) != null) {
            char letter = escape.group(3).charAt(0);
            return (escape.group(2).isEmpty() ? 0 : 0x80) | (letter == '?' ? 0x7F : letter & 0x1F);
        }
        if (escape.group(4) != null) {
            return 0x80 | escape.group(4).charAt(0);
        }
        int named = "nrbavtfsE".indexOf(escape.group(5));
        return named < 0 ? escape.group(5).charAt(0) : "\n\r\b\007\013\t\f \033".charAt(named);
    }

    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        escape(line, out);
        out.put('\n');
    }

    static void escape(String line, ByteOutput out) {
        boolean looksLikeHeader = line.equals(HEADER);
        for (byte b : out.encode(line)) {
            if (looksLikeHeader || b == ' ' || b == '\t' || b == '\n' || b == '\\' || b == 0) {
                out.put('\\').put('0' + (b >> 6)).put('0' + (b >> 3 & 7)).put('0' + (b & 7));
            } else if ((b > 0 && b < ' ') || b == 0x7F) {
                out.put('\\').put('^').put(b ^ 0x40);
            } else {
                out.put(b);
            }
        }
    }

    @Override
    public String header() {
        return HEADER + "\n";
    }
}
