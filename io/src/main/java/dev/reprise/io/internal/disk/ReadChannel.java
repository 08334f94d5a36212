package dev.reprise.io.internal.disk;

import dev.reprise.io.internal.records.ByteSource;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file's bytes. Its size is the one it had when it was opened, though later bytes can be read too. */
final class ReadChannel implements ByteSource, Closeable {
    /** The JDK copies each read through a native buffer of the same size. */
    private static final int LONGEST_READ = 1 << 16;

    /** Preferred, because an interrupt does not close it. On Windows it would make others' renames fail. */
    private final @Nullable RandomAccessFile file;

    private final SeekableByteChannel channel;
    private final long size;
    private boolean shrunk;

    ReadChannel(Path path) throws IOException {
        if (Disk.isNative(path) && File.separatorChar == '/') {
            // It gives the reason as a type, where RandomAccessFile has only words.
            path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
            this.file = new RandomAccessFile(path.toFile(), "r");
            this.channel = file.getChannel();
        } else {
            this.file = null;
            this.channel = Files.newByteChannel(path);
        }
        this.size = sizeNow();
    }

    @Override
    public long size() {
        return size;
    }

    long sizeNow() throws IOException {
        if (file != null) {
            return file.length();
        }
        boolean interrupted = Thread.interrupted();
        try {
            return channel.size();
        } finally {
            Disk.restoreInterrupt(interrupted);
        }
    }

    /** Whether a read has found the file shorter than it was. It may have grown again since. */
    boolean hasShrunk() {
        return shrunk;
    }

    @Override
    public int read(long offset, byte[] into, int at, int length) throws IOException {
        int read = readAt(offset, into, at, length);
        shrunk |= read < 0 && offset < size;
        return read;
    }

    private int readAt(long offset, byte[] into, int at, int length) throws IOException {
        if (file != null) {
            file.seek(offset);
            return file.read(into, at, Math.min(length, LONGEST_READ));
        }
        boolean interrupted = Thread.interrupted();
        try {
            return channel.position(offset).read(ByteBuffer.wrap(into, at, Math.min(length, LONGEST_READ)));
        } finally {
            Disk.restoreInterrupt(interrupted);
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
