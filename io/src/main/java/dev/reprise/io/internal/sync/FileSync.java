package dev.reprise.io.internal.sync;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.Format;
import dev.reprise.io.Report;
import dev.reprise.io.Warning;
import dev.reprise.io.internal.disk.HistoryLoader;
import dev.reprise.io.internal.disk.LockedFile;
import dev.reprise.io.internal.disk.OpenFile;
import dev.reprise.io.internal.disk.Overwrite;
import dev.reprise.io.internal.format.FileSettings;
import dev.reprise.io.internal.format.FingerprintList;
import dev.reprise.io.internal.format.Warnings;
import io.vavr.control.Option;
import java.io.IOException;
import java.util.ArrayList;

/** One exchange of entries with a file. It moves a cursor on, and gathers a report. */
public final class FileSync {
    /** For a stifled history only the entries in so much of a file's end are remembered, so memory follows the limit. */
    private static final int REMEMBERED_BYTES = 1 << 16;
    /** And so many once it has followed the file for long, or are compared after a rewrite. */
    private static final int REMEMBERED_ENTRIES = 1 << 16;
    /** So many of our own are remembered however small the file is, in case it is only away for a moment. */
    private static final int FEWEST_PUSHED = 256;

    private final FileSettings settings;
    private final Warnings warnings;
    private FileCursor cursor;
    private Format format = Format.GNU;
    private int read;
    private int written;

    public FileSync(FileSettings settings, FileCursor cursor) {
        this.settings = settings;
        this.warnings = new Warnings(settings.path);
        this.cursor = cursor;
    }

    public FileCursor cursor() {
        return cursor;
    }

    public Report report() {
        return new Report(format, read, written, 0, warnings.toList());
    }

    /** Adds to a history the entries that are neither read nor our own. */
    public <D> History<D> pull(OpenFile file, History<D> history) throws IOException {
        format = file.layout.format();
        FileCursor.Bookmark mark = cursor.bookmark;
        boolean holds = mark != null && mark.holdsIn(file);
        // A file that is missing or empty may be in the middle of being replaced.
        if (file.size == 0 || (mark != null && holds && mark.offset() == file.size)) {
            return history;
        }
        mark = mark != null && holds && mark.endsLine() && mark.offset() > file.textStart() ? mark : null;
        long from = mark != null ? mark.offset() : file.textStart();
        boolean stifled = history.limit().isDefined();
        if (!stifled) {
            settings.checkFileLimit(file.size - from);
        }
        var found = new NewEntries<>(
                new HistoryLoader<>(history, 0, Long.MAX_VALUE, settings),
                cursor.pushed.toArray(),
                stifled ? file.size - REMEMBERED_BYTES : 0);
        boolean again = mark == null && !cursor.read.isEmpty();
        if (again) {
            recognise(
                    file,
                    found,
                    stifled
                            ? (int) Math.min(
                                    REMEMBERED_ENTRIES + 2L * history.limit().get(), Integer.MAX_VALUE)
                            : Integer.MAX_VALUE);
        }
        // What was read before has been warned of before.
        long nextLine =
                file.scan(from, mark != null ? mark.line() : 1, again ? new Warnings(settings.path) : warnings, found);
        read = found.loader.count();
        FingerprintLog remembered = found.remembersAll
                ? (mark != null ? cursor.read : FingerprintLog.EMPTY).append(found.fingerprints.toArray())
                : FingerprintLog.ofLast(found.fingerprints.toArray());
        cursor = new FileCursor(
                new FileCursor.Bookmark(file.key(), file.size, nextLine, file.checksum(file.size), file.endsLine()),
                stifled ? remembered.trimmedTo(REMEMBERED_ENTRIES) : remembered,
                FingerprintLog.EMPTY,
                mark != null ? cursor.entries + read : found.total);
        return read == 0 ? history : found.loader.history();
    }

    /** Appends entries. The cursor moves in a dry run too, so its caller must drop it. */
    public void push(LockedFile file, Iterable<? extends Entry<?>> entries) throws IOException {
        // One oversized entry must not block all later ones for ever.
        var fitting = new ArrayList<Entry<?>>();
        for (Entry<?> entry : entries) {
            if (settings.exceedsEntryLimit(entry.line())) {
                String cause = settings.entryTooLarge(Option.none()).getMessage() + ", and was not saved";
                warnings.add(Warning.Kind.NOT_CARRIED, Option.none(), cause);
            } else {
                fitting.add(entry);
            }
        }
        LockedFile.Appended appended = file.append(fitting, warnings);
        format = appended.format();
        written = appended.count();
        if (written > 0) {
            // No record is shorter than two bytes, so any more of our own have been cut from the file.
            FingerprintLog pushed = cursor.pushed
                    .append(appended.fingerprints())
                    .trimmedTo(Math.max(appended.size() / 2, FEWEST_PUSHED));
            cursor = new FileCursor(
                    cursor.bookmark, cursor.read, pushed, cursor.entries + appended.fingerprints().length);
        }
    }

    /** Replaces the content, all of which is then our own. */
    public void write(LockedFile file, Iterable<? extends Entry<?>> entries) throws IOException {
        Overwrite overwrite = Overwrite.with(entries).fingerprinting();
        Report report = file.rewrite(overwrite);
        warnings.addAll(report.warnings());
        format = report.format();
        written = report.written();
        long[] own = overwrite.fingerprints();
        cursor = new FileCursor(null, FingerprintLog.EMPTY, FingerprintLog.EMPTY.append(own), own.length);
    }

    private void recognise(OpenFile file, NewEntries<?> found, int bound) throws IOException {
        var now = new FingerprintList(bound);
        file.scan(file.textStart(), new Warnings(settings.path), now);
        long[] before = cursor.read.toArray();
        boolean whole = cursor.read.complete && now.dropped() == 0;
        found.skip(
                whole ? RewriteMatcher.of(before, now.toArray()) : RewriteMatcher.ofEnds(before, now.toArray()),
                now.dropped());
    }
}
