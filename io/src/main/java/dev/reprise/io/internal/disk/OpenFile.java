package dev.reprise.io.internal.disk;

import dev.reprise.io.FileError;
import dev.reprise.io.Warning;
import dev.reprise.io.internal.records.ByteSource;
import dev.reprise.io.internal.records.FileException;
import dev.reprise.io.internal.records.FileName;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.Fingerprint;
import dev.reprise.io.internal.records.FormatDetector;
import dev.reprise.io.internal.records.Layout;
import dev.reprise.io.internal.records.LineScanner;
import dev.reprise.io.internal.records.RecordSink;
import dev.reprise.io.internal.records.ReversedLines;
import dev.reprise.io.internal.records.UnknownRecords;
import dev.reprise.io.internal.records.Warnings;
import io.vavr.control.Option;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A file open for reading, as far as it went when it was opened. Its entries are always seen oldest first. */
public final class OpenFile implements Closeable {
    /** So much of the end of a file tells how to extend it, and whether it was rewritten in place. */
    private static final int END = 4096;
    /** Records that start this far into a window cannot be a fragment, nor have lost their stamp. */
    private static final int MARGIN = 64;
    /** So much of the end of a file usually holds its last two records. */
    private static final int LAST_TWO = 384;

    public final FileSettings settings;
    public final Layout layout;
    public final long size;
    private final boolean hasUnknownRecords;

    /** Null if the layout was known. */
    private final @Nullable FormatDetector detector;
    /** The bytes as they are stored, and in the order in which they are read. */
    final ByteSource stored;

    final ByteSource content;
    final @Nullable BasicFileAttributes attributes;
    final @Nullable ReadChannel channel;

    private @Nullable OutsideWriters outsideWriters;

    private OpenFile(
            FileSettings settings,
            @Nullable BasicFileAttributes attributes,
            @Nullable ReadChannel channel,
            @Nullable KnownLayout known)
            throws IOException {
        this.settings = settings;
        this.attributes = attributes;
        this.channel = channel;
        this.stored = channel == null ? ByteSource.of(new byte[0]) : channel;
        if (known != null && known.holdsFor(attributes, stored)) {
            this.detector = null;
            this.layout = known.layout();
        } else {
            this.detector = new FormatDetector(stored, settings);
            this.layout = detector.existing();
        }
        this.hasUnknownRecords = detector != null && detector.hasUnknownRecords(layout.variant());
        if (layout.variant().newestFirst()) {
            settings.checkFileLimit(stored.size());
            this.content = ByteSource.of(ReversedLines.oldestFirst(stored.bytes(0, stored.size()), layout));
        } else {
            this.content = stored;
        }
        this.size = content.size();
    }

    /** Opens the file that the settings name, without any lock. */
    public static OpenFile forReading(FileSettings settings) throws IOException {
        boolean link = Files.isSymbolicLink(settings.path) && !Disk.isDevice(settings.path);
        Path file = link ? Disk.resolve(settings.path) : settings.path;
        Platform.of(file).letWriterPass(file);
        return open(settings.path, link ? withNameOf(file, settings) : settings, true, null);
    }

    /** One file has one format, whether it is reached through a link or not. */
    static FileSettings withNameOf(Path resolved, FileSettings settings) {
        FileSettings copy = settings.copy();
        copy.name = new FileName(settings.path, resolved);
        return copy;
    }

    static OpenFile open(Path path, FileSettings settings, boolean mustExist, @Nullable KnownLayout known)
            throws IOException {
        BasicFileAttributes attributes = Disk.attributes(path);
        if (Disk.isDevice(path, attributes)) {
            if (mustExist && !Platform.of(path).isNullDevice(path)) {
                throw new FileException(FileError.Kind.NOT_A_FILE, "is a device, and not a regular file");
            }
            return new OpenFile(settings, null, null, null);
        }
        if (attributes == null && !mustExist) {
            return new OpenFile(settings, null, null, null);
        }
        var channel = new ReadChannel(path, settings.lockTimeout);
        boolean opened = false;
        try {
            var file = new OpenFile(settings, attributes, channel, known);
            opened = true;
            return file;
        } finally {
            if (!opened) {
                ZshLocks.closeWhenUnlocked(attributes, channel);
            }
        }
    }

    /** The {@link FileIdentity} of the file, as far as an offset. */
    public String identity(long offset) throws IOException {
        return FileIdentity.of(attributes, content, offset);
    }

    /** Whether the layout was known, and not detected. */
    boolean hasKnownLayout() {
        return detector == null;
    }

    /** The offset just past any byte-order mark. */
    public long textStart() {
        return layout.textStart(content);
    }

    /** Delivers the entries from an offset on, and returns the number of the line after the last. */
    public long scan(long from, long firstLine, Warnings warnings, RecordSink sink) throws IOException {
        if (hasUnknownRecords) {
            warnings.add(Warning.Kind.AMBIGUOUS, Option.none(), UnknownRecords.WARNING);
        }
        return scanner(from, size, warnings, sink)
                .showingProgress()
                .run(layout.variant().newestFirst() ? LineScanner.UNNUMBERED : firstLine);
    }

    /** The same from an offset whose line number is known only if it is the start. */
    public void scan(long from, Warnings warnings, RecordSink sink) throws IOException {
        scan(from, firstLineAt(from), warnings, sink);
    }

    /** Every entry, for a change that raises its own doubts about just the entries that it touches. */
    void scanForChange(Warnings warnings, RecordSink sink) throws IOException {
        var ofReading = new Warnings(settings.path);
        scan(textStart(), ofReading, sink);
        warnings.addAll(ofReading.toList().reject(warning -> warning.kind() == Warning.Kind.AMBIGUOUS));
    }

    /** Delivers the entries between two offsets at which records start, and warns of nothing. */
    void scanQuietly(long from, long to, RecordSink sink) throws IOException {
        scanner(from, to, new Warnings(settings.path), sink).run(firstLineAt(from));
    }

    /** Where the last so many entries start, found by reading ever larger windows at the end. */
    public long startOfLast(long count) throws IOException {
        if (count == 0) {
            return size;
        }
        for (long window = END + 128 * count; ; window *= 4) {
            long from = Math.max(textStart(), (size - Math.min(window, size)) & ~1L);
            long found = findRecord(from, Long.MAX_VALUE).seen;
            if (found > count || (found == count && from > textStart())) {
                return findRecord(from, found - count).start;
            }
            if (from == textStart()) {
                return from;
            }
        }
    }

    /** Whether ordinary records, added at the end, cannot change the layout. */
    boolean isSettled() {
        return detector == null || (!hasUnknownRecords && detector.isSettled(layout.variant()));
    }

    /** Always the same, so that a later look compares the file with what the first one found at rest. */
    OutsideWriters outsideWriters(Path file) throws IOException {
        outsideWriters = outsideWriters == null ? new OutsideWriters(file, this) : outsideWriters;
        return outsideWriters;
    }

    /** Every change starts with this. */
    void refuseUnknownRecords() throws FileException {
        if (hasUnknownRecords) {
            throw UnknownRecords.refusal();
        }
    }

    /**
     * Whether it is worth a look at the system's locks, which can take milliseconds, before a line is saved. No program
     * that is known to fill its file again writes times.
     */
    boolean mayBeRefilling() {
        return layout.variant().isRefilledInPlace()
                || (detector != null && !layout.variant().dated());
    }

    /** The layout for content that replaces the file's. */
    Layout freshLayout(boolean hasTimes) throws IOException {
        return new FormatDetector(stored, settings).fresh(hasTimes);
    }

    /** The layout for more entries: only a file with no content can still adapt to whether they have times. */
    Layout layoutForAdding(boolean hasTimes) throws IOException {
        return size == textStart() ? freshLayout(hasTimes) : layout;
    }

    /** The time of the last entry. */
    Option<Instant> lastTime() throws IOException {
        RecordFinder near = findRecord(Math.max(textStart(), (size - LAST_TWO) & ~1L), Long.MAX_VALUE);
        if (near.seen > 1) {
            return near.time;
        }
        long start = startOfLast(1);
        var last = new RecordFinder(start, 0);
        scanQuietly(start, size, last);
        return last.time;
    }

    /** Whether the last line is complete, so that more bytes cannot change it. */
    public boolean endsLine() throws IOException {
        return size % layout.encoding().unit() == 0
                && (size == textStart() || layout.show(end(size, 8)).endsWith("\n"));
    }

    /** Of the last bytes before an offset, which tells a rewrite in place from an append. */
    public long checksum(long offset) throws IOException {
        byte[] end = end(offset, END);
        return Fingerprint.of(end, 0, end.length, 0);
    }

    /** What must follow the content, or any byte-order mark, for another record to start cleanly. */
    byte[] beforeAppend(Layout target) throws IOException {
        if (size == textStart()) {
            return target.store(target.variant().header());
        }
        int unit = target.encoding().unit();
        int padding = (int) (size % unit);
        byte[] end = end(size, 16);
        if (end.length > 0 && end[end.length - 1] == 0) {
            // One NUL stands for a whole run, which would hide how the last line ends.
            end = end(Math.min((beforeNuls() + 2L * unit - 1) / unit * unit, size), 16);
        }
        byte[] mend =
                target.store(target.variant().mend(target.show(Arrays.copyOf(end, end.length + end.length % unit))));
        byte[] padded = new byte[padding + mend.length];
        System.arraycopy(mend, 0, padded, padding, mend.length);
        return padded;
    }

    @Override
    public void close() throws IOException {
        if (channel != null) {
            ZshLocks.closeWhenUnlocked(attributes, channel);
        }
    }

    private byte[] end(long offset, int length) throws IOException {
        return content.bytes(Math.max(textStart(), (offset - length) & ~1L), offset);
    }

    /** The offset after the last byte that is not NUL. */
    private long beforeNuls() throws IOException {
        for (long offset = size; offset > textStart(); offset -= END) {
            long from = Math.max(offset - END, 0);
            byte[] bytes = content.bytes(from, offset);
            for (int at = bytes.length; at > 0; at--) {
                if (bytes[at - 1] != 0) {
                    return from + at;
                }
            }
        }
        return textStart();
    }

    private long firstLineAt(long offset) {
        return offset == textStart() ? 1 : LineScanner.UNNUMBERED;
    }

    private LineScanner scanner(long from, long to, Warnings warnings, RecordSink sink) {
        return new LineScanner(content, from, to, layout, settings, warnings, sink);
    }

    private RecordFinder findRecord(long from, long index) throws IOException {
        boolean cut = from > textStart();
        var finder = new RecordFinder(cut ? from + MARGIN : from, index);
        LineScanner scanner =
                scanner(from, size, new Warnings(settings.path), finder).showingProgress();
        (cut ? scanner.fromAnywhere() : scanner).run(firstLineAt(from));
        return finder;
    }

    /** Counts the records from an offset on, whatever their size, and stops at the one with an index. */
    private static final class RecordFinder implements RecordSink {
        private final long from;
        private final long index;
        long seen;
        long start;
        Option<Instant> time = Option.none();

        RecordFinder(long from, long index) {
            this.from = from;
            this.index = index;
        }

        @Override
        public void accept(String line, Option<Instant> time, long start, long end) {
            this.seen += start >= from ? 1 : 0;
            this.start = start;
            this.time = time;
        }

        @Override
        public void acceptAscii(byte[] bytes, int first, int last, long millis, long start, long end) {
            accept("", RecordSink.timeOf(millis), start, end);
        }

        @Override
        public boolean skims() {
            return true;
        }

        @Override
        public boolean wantsMore() {
            return seen <= index;
        }
    }
}
