package dev.reprise.io.internal.disk;

import dev.reprise.io.internal.records.ByteSource;
import java.io.IOException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Tells a file that has only grown from another that has taken its name. */
final class FileIdentity {
    /** All that detection reads of a file's start. */
    private static final int HEAD = 1 << 13;

    /** All that a pull remembers of a file's end. */
    private static final int TAIL = 1 << 16;

    private FileIdentity() {}

    /**
     * The system's key. Where there is none, as on Windows, a checksum of both ends of the content up to an offset stands
     * in. The time of creation cannot: Windows hands it on to a new file of the same name.
     */
    static String of(@Nullable BasicFileAttributes file, ByteSource content, long offset) throws IOException {
        if (file != null && file.fileKey() != null) {
            return file.fileKey().toString();
        }
        var checksum = new CRC32();
        add(content, 0, Math.min(HEAD, offset), checksum);
        add(content, Math.max(HEAD, offset - TAIL), offset, checksum);
        return Long.toHexString(checksum.getValue());
    }

    private static void add(ByteSource content, long from, long to, CRC32 checksum) throws IOException {
        byte[] piece = new byte[HEAD];
        for (int read;
                from < to && (read = content.read(from, piece, 0, (int) Math.min(piece.length, to - from))) > 0;
                from += read) {
            checksum.update(piece, 0, read);
        }
    }
}
