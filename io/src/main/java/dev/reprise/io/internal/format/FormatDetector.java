package dev.reprise.io.internal.format;

import dev.reprise.io.Format;
import java.io.IOException;

/** Tells the layout of a file by weighing what each format makes of its name and content. */
public final class FormatDetector {
    private final FileSample sample;
    private final FileSettings settings;
    private final Format format;
    private Evidence strongest = Evidence.NONE;

    /** Refuses a foreign file, unless the settings name a format. */
    public FormatDetector(ByteSource source, FileSettings settings) throws IOException {
        if (settings.format.isEmpty()) {
            ForeignFiles.refuseByMagic(source.bytes(0, Math.min(source.size(), ForeignFiles.LONGEST_MAGIC)));
        }
        this.sample = new FileSample(source, settings.charset);
        this.settings = settings;
        this.format = settings.format.isDefined() ? settings.format.get() : weigh();
    }

    /** The layout that the file has. */
    public Layout existing() {
        return layout(settings.definition(format).variant(sample, settings));
    }

    /** Whether records of plain text, added at the end, can only make the verdict surer. */
    public boolean isSettled() {
        // The encoding is told from the first bytes, and a short file has yet to get them all.
        return strongest.compareTo(Evidence.MOST_RECORDS) >= 0
                && sample.rawHead.length >= Encoding.TELLING_BYTES
                && settings.timestamps.isEmpty();
    }

    /** The layout for content that replaces the file's. */
    public Layout fresh(boolean hasTimes) {
        return layout(settings.definition(format).freshVariant(sample, settings, hasTimes));
    }

    /** Whether a line could count as evidence for a format, or for a foreign file, if it stood in a file as it is. */
    static boolean looksLikeRecord(String line, FileSettings settings) {
        for (Format format : Format.values()) {
            if (!line.isEmpty() && settings.definition(format).shapeOf(line, "") == FileFormat.Shape.RECORD) {
                return true;
            }
        }
        return ForeignFiles.couldStart(line);
    }

    private Format weigh() throws FileException {
        Format best = settings.jlineTimes.isDefined() ? Format.JLINE : Format.GNU;
        // A new file of a JLine reader is JLine's whatever its name, provided that its records will say so.
        if (sample.isBlank() && settings.jlineTimes.getOrElse(false)) {
            return best;
        }
        boolean named = false;
        for (Format candidate : Format.values()) {
            FileFormat definition = settings.definition(candidate);
            Evidence name = definition.byName(settings.name, sample);
            Evidence all = sample.isBlank() ? name : name.orStronger(definition.byContent(sample, settings));
            // Of equals the first wins, unless the name speaks for a later one alone.
            if (all.compareTo(strongest) > 0 || (all == strongest && !named && name != Evidence.NONE)) {
                best = candidate;
                strongest = all;
                named = name != Evidence.NONE;
            }
        }
        if (strongest.compareTo(Evidence.MOST_RECORDS) < 0) {
            ForeignFiles.refuseByContent(sample, settings.name);
        }
        return best;
    }

    private Layout layout(FileFormat variant) {
        return new Layout(format, variant, sample.encoding, variant.newline(sample, settings));
    }
}
