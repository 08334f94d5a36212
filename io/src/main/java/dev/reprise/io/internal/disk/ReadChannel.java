package dev.reprise.io.internal.disk;

import dev.reprise.io.internal.records.ByteSource;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A file's bytes. Its size is the one it had when it was opened, though later bytes can be read too. */
final class ReadChannel implements ByteSource, Closeable {
    /** The JDK copies each read through a native buffer of the same size. */
    private static final int LONGEST_READ = 1 << 16;

    private final Path path;
    private final Platform platform;
    private final Duration timeout;
    private final long size;
    private @Nullable ReadHandle handle;
    private boolean shrunk;

    /** The timeout is for a program that keeps readers out. */
    ReadChannel(Path path, Duration timeout) throws IOException {
        this.path = path;
        this.platform = Platform.of(path);
        this.timeout = timeout;
        this.size = sizeNow();
    }

    @Override
    public long size() {
        return size;
    }

    long sizeNow() throws IOException {
        return patiently(() -> handle().size());
    }

    /** Whether a read has found the file shorter than it was. It may have grown again since. */
    boolean hasShrunk() {
        return shrunk;
    }

    @Override
    public int read(long offset, byte[] into, int at, int length) throws IOException {
        int read = patiently(() -> handle().read(offset, into, at, Math.min(length, LONGEST_READ)));
        shrunk |= read < 0 && offset < size;
        return read;
    }

    /** Lets go of the file. A later read opens whatever has its name by then. */
    void release() throws IOException {
        ReadHandle held = handle;
        handle = null;
        if (held != null) {
            held.close();
        }
    }

    boolean isReleased() {
        return handle == null;
    }

    @Override
    public void close() throws IOException {
        release();
    }

    private ReadHandle handle() throws IOException {
        handle = handle == null ? platform.openForReading(path) : handle;
        return handle;
    }

    private <R> R patiently(SystemCall<R> call) throws IOException {
        return new Patience(timeout).retrying(path, call);
    }
}
