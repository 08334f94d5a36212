package dev.reprise.io.internal.disk;

import dev.reprise.io.internal.records.ByteSource;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** A file's bytes. Its size is the one it had when it was opened, though later bytes can be read too. */
final class ReadChannel implements ByteSource, Closeable {
    /** The JDK copies each read through a native buffer of the same size. */
    private static final int LONGEST_READ = 1 << 16;

    private final Duration timeout;
    private final long size;
    private Path path;
    private ReadHandle handle;
    private boolean closed;
    private boolean shrunk;

    /** The timeout is for a program that keeps readers out. */
    ReadChannel(Path path, Duration timeout) throws IOException {
        this.path = path;
        this.timeout = timeout;
        this.handle = open(path);
        this.size = sizeNow();
    }

    @Override
    public long size() {
        return size;
    }

    long sizeNow() throws IOException {
        return patiently(() -> handle.size());
    }

    /** Whether a read has found the file shorter than it was. It may have grown again since. */
    boolean hasShrunk() {
        return shrunk;
    }

    @Override
    public int read(long offset, byte[] into, int at, int length) throws IOException {
        int read = patiently(() -> handle.read(offset, into, at, Math.min(length, LONGEST_READ)));
        shrunk |= read < 0 && offset < size;
        return read;
    }

    /** After it has been closed, goes on with the same file under another name. If that fails, it stays closed. */
    void reopenAs(Path name) {
        try {
            handle = open(name);
            path = name;
            closed = false;
        } catch (IOException e) {
            // It was only to look for late lines.
        }
    }

    boolean isClosed() {
        return closed;
    }

    @Override
    public void close() throws IOException {
        closed = true;
        handle.close();
    }

    private ReadHandle open(Path name) throws IOException {
        return new Patience(timeout).retrying(name, () -> Platform.of(name).openForReading(name));
    }

    private <R> R patiently(SystemCall<R> call) throws IOException {
        return new Patience(timeout).retrying(path, call);
    }
}
