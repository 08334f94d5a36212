package dev.reprise.io.internal.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.reprise.io.FileError;
import dev.reprise.io.internal.format.Chunk;
import dev.reprise.io.internal.format.Encoding;
import dev.reprise.io.internal.format.FileException;
import dev.reprise.io.internal.format.FileSettings;
import dev.reprise.io.internal.format.FormatDetector;
import dev.reprise.io.internal.format.Layout;
import dev.reprise.io.internal.format.LineScanner;
import io.vavr.control.Option;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.AccessMode;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A file open for reading, as far as it went when it was opened. */
public final class OpenFile implements Closeable {
    private static final int SAMPLE = 4096;

    /** Records that start this far into a window cannot be a fragment, nor have lost their stamp. */
    private static final int MARGIN = 64;

    /** The JDK copies each read through a native buffer of the same size, which should stay in the cache. */
    private static final int READ_SIZE = 1 << 16;

    public final FileSettings settings;
    public final Option<BasicFileAttributes> attributes;
    public final long size;
    final FormatDetector sample;
    public final Layout layout;
    private final @Nullable RandomAccessFile file;

    private OpenFile(FileSettings settings, Option<BasicFileAttributes> attributes, @Nullable RandomAccessFile file)
            throws IOException {
        this.settings = settings;
        this.attributes = attributes;
        this.file = file;
        this.size = file == null ? 0 : file.length();
        byte[] head = bytes(0, Math.min(size, 2 * SAMPLE));
        Encoding encoding = Encoding.detect(head, settings.charset);
        String text = FormatDetector.text(head, encoding);
        if (size > head.length) {
            // The NUL parts the two ends, and the "x" keeps a cut line from looking like a record.
            long from = Math.max(head.length, (size - SAMPLE) & ~1L);
            text += "\0x" + new String(encoding.narrow(bytes(from, size)), ISO_8859_1);
        }
        this.sample = new FormatDetector(text, encoding, settings);
        this.layout = sample.existing(false);
    }

    public static OpenFile open(Path path, FileSettings settings, boolean mustExist) throws IOException {
        if (Disk.isDevice(path)) {
            if (mustExist && !path.toRealPath().toString().equals("/dev/null")) {
                throw new FileException(FileError.Kind.NOT_A_FILE, "is a device, and not a regular file");
            }
            return new OpenFile(settings, Option.none(), null);
        }
        Option<BasicFileAttributes> attributes = Disk.attributes(path);
        if (attributes.isEmpty() && !mustExist) {
            return new OpenFile(settings, attributes, null);
        }
        path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
        var file = new RandomAccessFile(path.toFile(), "r");
        try {
            return new OpenFile(settings, attributes, file);
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    /** The layout for adding entries: only an empty file can still adapt to whether they have times. */
    Layout layoutFor(boolean hasTimes) {
        return size == textStart() ? sample.existing(hasTimes) : layout;
    }

    /** The offset just past any byte-order mark. */
    public long textStart() {
        return Math.min(layout.encoding().mark().length, size);
    }

    public Chunk whole() throws IOException {
        return from(textStart(), 1);
    }

    /** The bytes from an offset to the end, whose first line has the given number. */
    public Chunk from(long offset, long firstLine) throws IOException {
        if (size - offset > settings.fileLimit) {
            throw settings.fileTooLarge();
        }
        try {
            return new Chunk(bytes(offset, size), firstLine, layout, settings);
        } catch (OutOfMemoryError e) {
            // One array failed, and nothing else is harmed.
            throw new FileException(
                    FileError.Kind.TOO_LARGE, "does not fit the Java heap; its last entries can still be read");
        }
    }

    /** Where the last so many entries start, found by reading ever larger windows at the end. */
    public long startOfLast(int count) throws IOException {
        if (count == 0) {
            return size;
        }
        for (long window = SAMPLE + 128L * count; ; window *= 4) {
            long offset = Math.max(textStart(), (size - Math.min(window, settings.fileLimit - 1L)) & ~1L);
            boolean cut = offset > textStart();
            Chunk chunk = from(offset, LineScanner.UNNUMBERED);
            int[] starts = Arrays.stream(chunk.recordStarts(cut))
                    .filter(start -> !cut || start >= MARGIN)
                    .toArray();
            if (starts.length > count || (cut && starts.length == count)) {
                return offset + chunk.rawOffset(starts[starts.length - count]);
            }
            if (!cut) {
                return offset;
            }
            if (window >= settings.fileLimit) {
                throw settings.fileTooLarge();
            }
            if ((starts.length == 0 ? chunk.length() : starts[0]) / 4 - MARGIN > settings.entryLimit) {
                throw settings.entryTooLarge(Option.none());
            }
        }
    }

    /** What must be written first for an appended record to start cleanly. */
    byte[] beforeAppend(Layout target) throws IOException {
        Encoding encoding = target.encoding();
        if (size == 0) {
            return target.preamble();
        }
        byte[] last = bytes(Math.max(textStart(), (size - 8) & ~1L), size);
        int padding = (int) (size % encoding.unit());
        String end = new String(encoding.narrow(Arrays.copyOf(last, last.length + padding)), ISO_8859_1)
                .replace(target.newline(), "\n");
        String text =
                size == textStart() ? target.codec().header() : target.codec().mend(end);
        var out = new ByteArrayOutputStream();
        out.writeBytes(new byte[padding]);
        out.writeBytes(target.store(text.getBytes(US_ASCII)));
        return out.toByteArray();
    }

    /** The bytes between two offsets; fewer if the file has shrunk. */
    public byte[] bytes(long from, long to) throws IOException {
        byte[] bytes = new byte[(int) (to - from)];
        if (file != null) {
            file.seek(from);
            for (int at = 0, read; at < bytes.length; at += read) {
                read = file.read(bytes, at, Math.min(READ_SIZE, bytes.length - at));
                if (read < 0) {
                    return Arrays.copyOf(bytes, at);
                }
            }
        }
        return bytes;
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
