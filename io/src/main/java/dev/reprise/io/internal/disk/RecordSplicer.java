package dev.reprise.io.internal.disk;

import dev.reprise.io.internal.records.Layout;
import dev.reprise.io.internal.records.LineScanner;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Copies a file from left to right, leaving records out or putting new ones in. Until it does either, it writes nothing. */
final class RecordSplicer {
    private final OpenFile old;
    private final Layout layout;
    private final ReplacementFile next;
    private final ReplacementFile.Digest expected;
    private final byte[] buffer = new byte[1 << 16];
    private @Nullable OutputStream out;
    private boolean empty = true;
    private long copied;
    /** The time of the entries that were dropped since the last one that was kept. */
    private Option<Instant> droppedTime = Option.none();

    /** It skims if the scan that feeds it does. */
    RecordSplicer(OpenFile old, Layout layout, ReplacementFile next, boolean skims) {
        this.old = old;
        this.layout = layout;
        this.next = next;
        this.expected = new ReplacementFile.Digest(skims);
        this.copied = old.textStart();
    }

    void keep(String line, Option<Instant> time, long start) throws IOException {
        String stamp =
                time.isEmpty() && droppedTime.isDefined() ? layout.variant().sharedStamp(droppedTime.get()) : "";
        if (!stamp.isEmpty()) {
            copyTo(start);
            write(layout.store(stamp));
        }
        expected.accept(line, stamp.isEmpty() ? time : droppedTime, start, start);
        droppedTime = Option.none();
    }

    void drop(Option<Instant> time, long start, long end) throws IOException {
        copyTo(start);
        copied = end;
        droppedTime = time.orElse(droppedTime);
    }

    void replace(long start, long end, byte[] records) throws IOException {
        drop(Option.none(), start, end);
        add(records);
    }

    /** Leaves out all before an offset but the header. */
    void dropUpTo(long offset) throws IOException {
        write(layout.store(layout.variant().header()));
        copied = offset;
    }

    /** The offset is the start of a record, or the end of the file. */
    void insert(long offset, byte[] records) throws IOException {
        boolean firstAtEnd = offset == old.size && (copied < offset || out == null);
        copyTo(offset);
        if (firstAtEnd) {
            write(old.beforeAppend(layout));
        }
        add(records);
    }

    void finish() throws IOException {
        if (out != null) {
            copyTo(old.size);
        }
    }

    private void add(byte[] records) throws IOException {
        write(records);
        LineScanner.scan(records, layout, old.settings, expected);
    }

    private void copyTo(long offset) throws IOException {
        write(buffer, 0);
        while (copied < offset) {
            int read = old.content.read(copied, buffer, 0, (int) Math.min(buffer.length, offset - copied));
            // A file that has shrunk is not replaced, but worked on again.
            copied = read < 0 ? offset : copied + read;
            write(buffer, Math.max(read, 0));
        }
    }

    private void write(byte[] bytes) throws IOException {
        write(bytes, bytes.length);
    }

    private void write(byte[] bytes, int length) throws IOException {
        if (out == null) {
            out = next.start(layout, expected);
            out.write(layout.encoding().mark());
        }
        if (empty && length > 0) {
            empty = false;
            out.write(layout.store(layout.variant().opening(layout.show(Arrays.copyOf(bytes, Math.min(length, 256))))));
        }
        out.write(bytes, 0, length);
    }
}
