package dev.reprise.io.internal.records;

import dev.reprise.Entry;
import dev.reprise.io.FileError;
import dev.reprise.io.Warning;
import io.vavr.control.Option;
import java.io.IOException;
import java.util.ArrayList;

/** The check before a change is committed: that the file will be read in the layout in which it was changed. */
public final class ReadingCheck {
    /** Up to this size, two layouts that differ are compared by the entries that they give. */
    public static final int SMALL = 1 << 16;

    private ReadingCheck() {}

    /** It reads only the two ends of content that is not small. */
    public static boolean holds(ByteSource content, Layout layout, FileSettings settings) throws IOException {
        try {
            var detector = new FormatDetector(content, settings);
            Layout found = detector.existing();
            return !detector.hasUnknownRecords(found.variant())
                    && (found.readsLike(layout)
                            || (content.size() <= SMALL
                                    && entries(content, found, settings).equals(entries(content, layout, settings))));
        } catch (FileException foreign) {
            return false;
        }
    }

    /** Warns where a format that was named could be detected before a change, and cannot be after it. */
    public static void warnIfUnrecognised(
            ByteSource before, ByteSource after, Layout layout, FileSettings settings, Warnings warnings)
            throws IOException {
        if (settings.format.isDefined()) {
            FileSettings unnamed = settings.copy();
            unnamed.format = Option.none();
            if (!holds(after, layout, unnamed) && holds(before, layout, unnamed)) {
                warnings.add(
                        Warning.Kind.AMBIGUOUS,
                        Option.none(),
                        "neither its name nor its content shows that the file is " + layout.format()
                                + ", so name that format whenever it is opened");
            }
        }
    }

    /** Whether growing content ceases to be small, which alone can change the verdict. */
    public static boolean outgrowsSmall(long before, long after) {
        return before <= SMALL && after > SMALL;
    }

    public static FileException refusal(Layout layout) {
        return new FileException(
                FileError.Kind.AMBIGUOUS,
                "after the change other entries would read differently, or look like another format, so nothing was changed; if the file is "
                        + layout.format() + ", name that format");
    }

    private static ArrayList<Entry<?>> entries(ByteSource content, Layout layout, FileSettings settings)
            throws IOException {
        ByteSource ordered = layout.variant().newestFirst()
                ? ByteSource.of(ReversedLines.oldestFirst(content.bytes(0, content.size()), layout))
                : content;
        var all = new ArrayList<Entry<?>>();
        FileSettings unlimited = settings.copy();
        unlimited.entryLimit = Integer.MAX_VALUE;
        new LineScanner(
                        ordered,
                        layout.textStart(ordered),
                        ordered.size(),
                        layout,
                        unlimited,
                        new Warnings(settings.path),
                        (line, time, start, end) -> all.add(new Entry<>(line, time, Option.none())))
                .run(1);
        return all;
    }
}
