package dev.reprise.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reprise.io.Format;
import dev.reprise.io.Warning;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.regex.Pattern;

/** The two ends of a file, from which its layout is told at a cost that does not depend on its size. */
public final class FormatDetector {
    private static final Pattern ZSH_RECORD = Pattern.compile(": *\\d+:\\d+;");
    private static final Pattern JLINE_RECORD = Pattern.compile("\\d{11,}:");
    private static final Pattern SHORT_JLINE_RECORD = Pattern.compile("\\d+:");

    private final FileSettings settings;
    private final Encoding encoding;
    private final String text;
    private final List<String> lines;
    private final String name;

    /** The text is narrow bytes, one to a character. */
    public FormatDetector(String text, Encoding encoding, FileSettings settings) {
        this.settings = settings;
        this.encoding = encoding;
        this.text = text;
        this.lines = List.ofAll(Collections.list(new StringTokenizer(text, "\r\n\0")))
                .map(String::valueOf);
        this.name = String.valueOf(settings.path.getFileName()).toLowerCase(Locale.ROOT);
    }

    /** Warns if a file that starts with these bytes will be taken for another format, as its first entry can cause. */
    public static void checkRecognisable(byte[] start, Layout layout, FileSettings settings, Warnings warnings)
            throws FileException {
        byte[] head = Arrays.copyOf(start, Math.min(start.length, 8192));
        Encoding encoding = Encoding.detect(head, settings.charset);
        Layout found = new FormatDetector(text(head, encoding), encoding, settings).existing(false);
        boolean same = found.format() == layout.format()
                && encoding.equals(layout.encoding())
                && found.codec().header().equals(layout.codec().header())
                && (found.format() != Format.JLINE || found.codec().equals(layout.codec()));
        if (!same && start.length > 0) {
            warnings.add(
                    Warning.Kind.NOT_CARRIED,
                    Option.none(),
                    "the first entries look like another format or encoding, so the file may not read back as it is");
        }
    }

    /** The start of a file as a sample holds it. */
    public static String text(byte[] head, Encoding encoding) {
        byte[] afterMark = Arrays.copyOfRange(head, Math.min(encoding.mark().length, head.length), head.length);
        return new String(encoding.narrow(afterMark), ISO_8859_1);
    }

    /** The layout that the file has. An empty one gets a layout that suits entries with or without times. */
    public Layout existing(boolean hasTimes) {
        if (lines.isEmpty()) {
            return fresh(hasTimes);
        }
        Format format = format();
        boolean asked = settings.timestamps.contains(true);
        boolean grouped = settings.multiLine.getOrElse(isStamp(lines.head()));
        boolean dated = switch (format) {
            case GNU, PSQL -> isStamp(lines.head()) || settings.timestamps.getOrElse(lines.exists(this::isStamp));
            case ZSH -> settings.timestamps.getOrElse(count(ZSH_RECORD) > 0);
            case JLINE -> mostly(asked ? SHORT_JLINE_RECORD : JLINE_RECORD) || starts(JLINE_RECORD, lines.head());
            case FISH, LIBEDIT -> true;
        };
        return layout(format, dated, grouped);
    }

    /** The layout for new content that replaces the file's. */
    public Layout fresh(boolean hasTimes) {
        Format format = format();
        boolean wasDated = !lines.isEmpty() && existing(hasTimes).codec().dated();
        boolean dated = settings.timestamps.getOrElse(hasTimes || wasDated || format == Format.JLINE);
        return layout(format, dated, settings.multiLine.getOrElse(dated));
    }

    Format format() {
        return settings.format.getOrElse(() -> byContent().orElse(this::byName).getOrElse(Format.GNU));
    }

    private Option<Format> byContent() {
        if (lines.isEmpty()) {
            return Option.none();
        }
        boolean psql = name.contains("psql");
        if (hasLibeditHeader()) {
            return Option.some(psql || text.contains("\\^A") ? Format.PSQL : Format.LIBEDIT);
        }
        if (isStamp(lines.head())) {
            return Option.some(psql ? Format.PSQL : Format.GNU);
        }
        if (lines.head().startsWith("- cmd:")
                || lines.count(line -> line.startsWith("- cmd: ") || line.startsWith("  when: ")) * 2 > lines.size()) {
            return Option.some(Format.FISH);
        }
        if (starts(ZSH_RECORD, lines.head()) || count(ZSH_RECORD) > 1 || mostly(ZSH_RECORD)) {
            return Option.some(Format.ZSH);
        }
        if (starts(JLINE_RECORD, lines.head()) || mostly(JLINE_RECORD)) {
            return Option.some(Format.JLINE);
        }
        return Option.when(text.indexOf(1) >= 0 && byName().isEmpty(), Format.PSQL);
    }

    /** Formats that announce themselves are taken from the name only while the file is empty. */
    private Option<Format> byName() {
        if (name.contains("zsh") || name.equals(".zhistory") || name.equals(".histfile")) {
            return Option.some(Format.ZSH);
        }
        if (name.contains("psql")) {
            return Option.some(Format.PSQL);
        }
        if (name.contains("jline")) {
            return Option.some(Format.JLINE);
        }
        return lines.isEmpty() && name.contains("fish")
                ? Option.some(Format.FISH)
                : Option.when(name.contains("bash"), Format.GNU);
    }

    private Layout layout(Format format, boolean dated, boolean grouped) {
        Codec codec = switch (format) {
            case GNU -> new GnuCodec(settings.marker, dated, grouped);
            case ZSH -> new ZshCodec(dated);
            case FISH -> new FishCodec();
            case JLINE -> new JLineCodec(dated);
            case LIBEDIT -> new LibeditCodec();
            case PSQL ->
                new PsqlCodec(
                        hasLibeditHeader()
                                ? new LibeditCodec()
                                : new GnuCodec(
                                        settings.marker,
                                        dated && (!lines.isEmpty() || settings.timestamps.isDefined()),
                                        false));
        };
        int firstLf = text.indexOf('\n');
        String crOrLf = firstLf < 0 && text.contains("\r") ? "\r" : "\n";
        return new Layout(format, codec, encoding, text.startsWith("\r\n", firstLf - 1) ? "\r\n" : crOrLf);
    }

    private boolean hasLibeditHeader() {
        return lines.headOption().exists(line -> line.matches(LibeditCodec.HEADER + " *"));
    }

    private boolean isStamp(String line) {
        return line.charAt(0) == settings.marker
                && GnuCodec.isStamp(line.getBytes(ISO_8859_1), 0, line.length(), settings.marker);
    }

    private int count(Pattern record) {
        return lines.count(line -> starts(record, line));
    }

    private boolean mostly(Pattern record) {
        return count(record) * 2 >= lines.size();
    }

    private static boolean starts(Pattern record, String line) {
        return line.indexOf(':') >= 0 && record.matcher(line).lookingAt();
    }
}
