package dev.reprise.io.internal.disk;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.reprise.Entry;
import dev.reprise.io.internal.format.Chunk;
import dev.reprise.io.internal.format.GnuCodec;
import dev.reprise.io.internal.format.Layout;
import dev.reprise.io.internal.format.RecordWriter;
import io.vavr.collection.List;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Copies a chunk from left to right, leaving records out or putting new ones in. */
final class Splicer {
    private final Chunk chunk;
    private final Layout layout;
    private final OutputStream out;
    private final byte @Nullable [] noTime;
    private int copied;

    /**
     * In a GNU file that starts with a stamp, an unstamped line belongs to the entry before it. So if the result will
     * start with one and the chunk did not, each unstamped record gets a stamp of 0.
     */
    Splicer(Chunk chunk, Layout layout, OutputStream out, boolean stampFirst) {
        this.chunk = chunk;
        this.layout = layout;
        this.out = out;
        this.noTime = stampFirst && layout.codec() instanceof GnuCodec gnu && !gnu.grouped()
                ? layout.store((gnu.marker() + "0\n").getBytes(US_ASCII))
                : null;
    }

    void keep(int start) throws IOException {
        if (noTime != null && !chunk.startsWithStamp(start)) {
            copyTo(start);
            out.write(noTime);
        }
    }

    void drop(int start, int end) throws IOException {
        copyTo(start);
        copied = end;
    }

    void insert(int offset, List<? extends Entry<?>> entries, RecordWriter encoder) throws IOException {
        if (!entries.isEmpty()) {
            copyTo(offset);
            out.write(layout.store(layout.codec().mend(chunk.before(offset)).getBytes(US_ASCII)));
            encoder.write(entries, out);
        }
    }

    void finish() throws IOException {
        copyTo(chunk.length());
    }

    private void copyTo(int offset) throws IOException {
        chunk.copy(copied, offset, out);
        copied = offset;
    }
}
