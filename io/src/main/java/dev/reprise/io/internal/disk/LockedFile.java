package dev.reprise.io.internal.disk;

import static java.util.Objects.requireNonNull;

import dev.reprise.Entry;
import dev.reprise.io.Format;
import dev.reprise.io.Report;
import dev.reprise.io.internal.format.Chunk;
import dev.reprise.io.internal.format.FileSettings;
import dev.reprise.io.internal.format.FormatDetector;
import dev.reprise.io.internal.format.Layout;
import dev.reprise.io.internal.format.LineScanner;
import dev.reprise.io.internal.format.RecordWriter;
import dev.reprise.io.internal.format.Warnings;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A file that is locked for changing. */
public final class LockedFile implements Closeable {
    final FileSettings settings;
    private final Path file;
    private final @Nullable WriteLock lock;
    private final boolean device;
    private boolean rewritten;

    /** Works out new content from the old. */
    interface Rewrite {
        Plan plan(OpenFile source, Warnings warnings) throws IOException;
    }

    /**
     * A change that is worked out and not yet made.
     *
     * @param content the new content; none if the file can stay as it is
     * @param report what to say once the content is written
     */
    record Plan(Option<Disk.Content> content, Supplier<Report> report) {}

    public LockedFile(FileSettings settings) throws IOException {
        this.settings = settings;
        this.device = Disk.isDevice(settings.path);
        this.file = device ? settings.path : Disk.resolve(settings.path);
        this.lock = device || settings.dryRun ? null : WriteLock.acquire(file, settings.lockTimeout);
    }

    public OpenFile open(boolean mustExist) throws IOException {
        return OpenFile.open(file, settings, mustExist);
    }

    /** Appends entries in one write, and returns their records. */
    public Appended append(OpenFile source, List<? extends Entry<?>> entries, Warnings warnings) throws IOException {
        Layout layout = source.layoutFor(entries.exists(entry -> entry.time().isDefined()));
        var out = new ByteArrayOutputStream();
        out.writeBytes(source.beforeAppend(layout));
        int start = out.size();
        var encoder = new RecordWriter(layout, settings, warnings);
        encoder.write(entries, out);
        byte[] bytes = out.toByteArray();
        if (source.size == 0) {
            FormatDetector.checkRecognisable(bytes, layout, settings, warnings);
        }
        if (!entries.isEmpty() && !settings.dryRun) {
            Disk.append(file, bytes);
        }
        var records =
                new Chunk(Arrays.copyOfRange(bytes, start, bytes.length), LineScanner.UNNUMBERED, layout, settings);
        return new Appended(layout.format(), encoder.finish(), records);
    }

    public record Appended(Format format, int count, Chunk records) {}

    /** Rewrites the file, and starts again if a program that takes no lock changed it meanwhile. */
    Report rewrite(boolean mustExist, Rewrite rewrite) throws IOException {
        while (true) {
            Plan plan;
            Option<BasicFileAttributes> seen;
            try (OpenFile source = open(mustExist)) {
                plan = rewrite.plan(source, new Warnings(settings.path));
                seen = source.attributes;
            }
            if (plan.content.isEmpty() || commit(plan.content.get(), seen)) {
                return plan.report.get();
            }
            requireNonNull(lock).checkTime();
        }
    }

    private boolean commit(Disk.Content content, Option<BasicFileAttributes> seen) throws IOException {
        if (lock != null) {
            rewritten = true;
            return Disk.replace(file, content, seen);
        }
        try (var out = settings.dryRun ? OutputStream.nullOutputStream() : new FileOutputStream(file.toFile())) {
            content.writeTo(out);
        }
        return true;
    }

    @Override
    public void close() {
        if (lock != null) {
            lock.close();
            if (rewritten) {
                lock.giveWay();
            }
        }
    }
}
