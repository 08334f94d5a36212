package dev.reprise.io.internal.disk;

import dev.reprise.io.FileError.Kind;
import dev.reprise.io.internal.records.FileException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** A file that is open for reading, and stays so through an interrupt. */
sealed interface ReadHandle extends Closeable {
    long size() throws IOException;

    /** Says how many bytes it has read; -1 at the end. */
    int read(long offset, byte[] into, int at, int length) throws IOException;

    final class OfFile implements ReadHandle {
        private final RandomAccessFile file;

        OfFile(File file) throws IOException {
            this.file = new RandomAccessFile(file, "r");
        }

        @Override
        public long size() throws IOException {
            return file.length();
        }

        @Override
        public int read(long offset, byte[] into, int at, int length) throws IOException {
            file.seek(offset);
            return file.read(into, at, length);
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }

    /** An interrupt closes a channel. It is opened again, unless the name may have gone to another file. */
    final class OfChannel implements ReadHandle {
        private final Path path;
        private final @Nullable BasicFileAttributes opened;
        private SeekableByteChannel channel;

        OfChannel(Path path) throws IOException {
            this.path = path;
            this.opened = Disk.attributes(path);
            this.channel = Files.newByteChannel(path);
        }

        @Override
        public long size() throws IOException {
            return Disk.uninterrupted(() -> open().size());
        }

        @Override
        public int read(long offset, byte[] into, int at, int length) throws IOException {
            return Disk.uninterrupted(() -> open().position(offset).read(ByteBuffer.wrap(into, at, length)));
        }

        private SeekableByteChannel open() throws IOException {
            if (!channel.isOpen()) {
                channel = Files.newByteChannel(path);
                if (opened == null || !Disk.isSameState(opened, Disk.attributes(path))) {
                    channel.close();
                    throw new FileException(Kind.BUSY, "was changed just as the reading thread was interrupted");
                }
            }
            return channel;
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }
}
