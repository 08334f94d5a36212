package dev.reprise.io.internal.records;

import dev.reprise.io.Format;
import java.io.IOException;

/** Tells the layout of a file by weighing what each format makes of its name and content. */
public final class FormatDetector {
    private final FileSample sample;
    private final FileSettings settings;
    private final boolean namesCount;
    private final Format format;
    private Evidence strongest = Evidence.NONE;

    /** Refuses a foreign file, unless the settings name a format. */
    public FormatDetector(ByteSource source, FileSettings settings) throws IOException {
        if (settings.format.isEmpty()) {
            ForeignFiles.refuseByNameOrMagic(
                    settings.name, source.bytes(0, Math.min(source.size(), ForeignFiles.LONGEST_MAGIC)));
        }
        this.sample = new FileSample(source, settings.charset);
        this.settings = settings;
        this.namesCount = !isJLinesDespiteName(source);
        this.format = settings.format.isDefined() ? settings.format.get() : weigh();
        if (settings.format.isEmpty() && strongest.compareTo(Evidence.MOST_RECORDS) < 0 && !isNewFileOfJLineReader()) {
            ForeignFiles.refuseByContent(sample, settings.name);
        }
    }

    /** The layout that the file has. */
    public Layout existing() {
        return layout(settings.definition(format).variant(sample, settings));
    }

    /** Whether it would be read as plain lines for want of other evidence, though it {@linkplain UnknownRecords has records}. */
    public boolean hasUnknownRecords(FileFormat variant) {
        return settings.format.isEmpty() && isGuess() && UnknownRecords.areIn(sample, variant);
    }

    /**
     * Whether {@linkplain RecordWriter#allOrdinary ordinary} records, added at the end, can change neither the variant
     * that the file is in nor, if its format was named, whether it reads the same without the name.
     */
    public boolean isSettled(FileFormat variant) {
        // The encoding and the line end are told from the first bytes, and a short file has yet to get them all.
        if (sample.rawHead.length < Encoding.TELLING_BYTES
                || sample.isBlank()
                || sample.head.indexOf('\n') < 0
                || !variant.staysSameVariant(sample)) {
            return false;
        }
        Format detected = settings.format.isEmpty() ? format : weigh();
        if (detected != format) {
            // Ordinary lines with no time and no header are the same in a GNU file.
            FileFormat gnu = settings.definition(Format.GNU).variant(sample, settings);
            return detected == Format.GNU
                    && gnu.reading() == 0
                    && !variant.dated()
                    && variant.header().isEmpty()
                    && isUnrivalled(variant);
        }
        return (strongest.compareTo(Evidence.MOST_RECORDS) >= 0 && variant.hasLastingEvidence(sample))
                || ((!variant.dated() || needsNoRecords()) && isUnrivalled(variant));
    }

    /** The layout for content that replaces the file's. */
    public Layout fresh(boolean hasTimes) {
        return layout(settings.definition(format).freshVariant(sample, settings, hasTimes));
    }

    /** Whether a line could count as evidence for a format, or for a foreign file, with one character for each byte. */
    static boolean looksLikeRecord(String line, FileSettings settings) {
        return isRecord(line, settings)
                || ForeignFiles.couldStart(line)
                || Header.of(line).isDefined();
    }

    /** Whether a line that starts so could be evidence anywhere but at the start of a file. */
    static boolean couldStartRecord(char first, FileSettings settings) {
        return first == settings.marker || "#:-0123456789".indexOf(first) >= 0;
    }

    private static boolean isRecord(String line, FileSettings settings) {
        for (Format format : Format.values()) {
            if (!line.isEmpty() && settings.definition(format).shapeOf(line, "") == FileFormat.Shape.RECORD) {
                return true;
            }
        }
        return false;
    }

    /** Whether the format would win without its records: it alone claims the name, or it is GNU and none does. */
    private boolean needsNoRecords() {
        for (Format candidate : Format.values()) {
            boolean claims = byName(candidate) != Evidence.NONE;
            if (candidate == format ? !claims && format != Format.GNU : claims) {
                return false;
            }
        }
        return true;
    }

    /**
     * Whether no evidence can grow but the variant's own, and that only by its own records. One or two records of another
     * format never count, unless the file starts with one.
     */
    private boolean isUnrivalled(FileFormat variant) {
        FileFormat gnu = settings.definition(Format.GNU).variant(sample, settings);
        int rivals = 0;
        for (int i = 0; i < sample.lines.size(); i++) {
            String line = sample.lines.get(i);
            if (!couldStartRecord(line.charAt(0), settings) || sample.isFragment(i)) {
                continue;
            }
            if (variant.shapeOf(line, "") == FileFormat.Shape.RECORD) {
                if (!variant.dated()) {
                    return false;
                }
            } else if (isRecord(line, settings) || gnu.shapeOf(line, "") == FileFormat.Shape.RECORD) {
                if (i == 0 || ++rivals > 2) {
                    return false;
                }
            }
        }
        return !ForeignFiles.couldBecome(sample) && !(isGuess() && UnknownRecords.couldCome(sample, gnu));
    }

    /** Many programs use the name {@code .history}. A JLine reader without times says that its file is plain lines. */
    private boolean isGuess() {
        return settings.jlineTimes.getOrElse(true)
                && (strongest == Evidence.NONE || (strongest == Evidence.WEAK_NAME && settings.name.is(".history")));
    }

    /** It is JLine's whatever its name, provided that its records will say so. */
    private boolean isNewFileOfJLineReader() {
        return sample.isBlank() && settings.jlineTimes.getOrElse(false);
    }

    /** Where most lines are some format's records, that decides, and the file need not be read. */
    private boolean isJLinesDespiteName(ByteSource source) throws IOException {
        if (settings.jlineTimes.isEmpty() || sample.encoding.wide().isDefined()) {
            return false;
        }
        Evidence ofJLine = settings.definition(Format.JLINE).byContent(sample, settings);
        for (Format named : Format.values()) {
            FileFormat definition = settings.definition(named);
            if (named == Format.JLINE || definition.byName(settings.name, sample) == Evidence.NONE) {
                continue;
            }
            Evidence content = definition.byContent(sample, settings).orStronger(ofJLine);
            if (content.compareTo(Evidence.MOST_RECORDS) >= 0
                    || !ReaderFile.isJLines(source, settings, named, ofJLine != Evidence.NONE)) {
                return false;
            }
        }
        return true;
    }

    private Evidence byName(Format candidate) {
        return settings.definition(candidate)
                .byName(settings.name, sample)
                .onlyIf(namesCount || candidate == Format.JLINE);
    }

    private Format weigh() {
        Format best = settings.jlineTimes.isDefined() ? Format.JLINE : Format.GNU;
        if (isNewFileOfJLineReader()) {
            return best;
        }
        boolean named = false;
        for (Format candidate : Format.values()) {
            FileFormat definition = settings.definition(candidate);
            Evidence name = byName(candidate);
            Evidence all = sample.isBlank() ? name : name.orStronger(definition.byContent(sample, settings));
            // Of equals the first wins, unless the name speaks for a later one alone.
            if (all.compareTo(strongest) > 0 || (all == strongest && !named && name != Evidence.NONE)) {
                best = candidate;
                strongest = all;
                named = name != Evidence.NONE;
            }
        }
        return best;
    }

    private Layout layout(FileFormat variant) {
        return new Layout(format, variant, sample.encoding, variant.newline(sample, settings));
    }
}
