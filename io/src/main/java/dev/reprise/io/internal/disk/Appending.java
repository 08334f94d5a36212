package dev.reprise.io.internal.disk;

import dev.reprise.Entry;
import dev.reprise.io.internal.disk.LockedFile.Appended;
import dev.reprise.io.internal.disk.LockedFile.Purpose;
import dev.reprise.io.internal.records.ByteSource;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.ReadingCheck;
import dev.reprise.io.internal.records.Warnings;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The steps of an append. */
final class Appending {
    private Appending() {}

    static Appended run(LockedFile locked, Iterable<? extends Entry<?>> entries, Warnings warnings) throws IOException {
        while (true) {
            try (OpenFile old = locked.openAtRest(Purpose.APPEND, locked.patience)) {
                if (!entries.iterator().hasNext()) {
                    return new Appended(old.layout.format(), 0, new long[0], old.size);
                }
                if (old.layout.variant().newestFirst()) {
                    break;
                }
                old.refuseUnknownRecords();
                Appended appended = tryOnce(locked, old, entries, warnings);
                if (appended != null) {
                    return appended;
                }
            } catch (HeldOpen held) {
                locked.patience.pauseFor(held);
                continue;
            }
            locked.patience.pauseForRest();
        }
        var prepend = new AppendedRecords.ByRewrite(entries);
        warnings.addAll(locked.rewrite(prepend).warnings());
        return prepend.appended();
    }

    /** Appends records that are already as the file stores them. */
    static void carry(LockedFile locked, byte[] records, Patience patience) throws IOException {
        while (true) {
            try (OpenFile now = locked.openAtRest(Purpose.READ, patience)) {
                if (append(locked, now, records)) {
                    return;
                }
            } catch (HeldOpen held) {
                patience.pauseFor(held);
                continue;
            }
            patience.pauseForRest();
        }
    }

    /** Null if another program has filled the file again under us, so that the entries are not in it. */
    private static @Nullable Appended tryOnce(
            LockedFile locked, OpenFile old, Iterable<? extends Entry<?>> entries, Warnings warnings)
            throws IOException {
        FileSettings settings = locked.settings;
        for (boolean defuses = false; ; defuses = true) {
            var found = new Warnings(settings.path);
            var addition = new AppendedRecords(old, entries, found, defuses);
            byte[] bytes = addition.after(old);
            ByteSource after = old.stored.followedBy(bytes);
            // A mended line may have a new shape.
            boolean settled =
                    locked.isSettled() && bytes.length == addition.records.length && addition.needsNoCheck(old.size);
            boolean sound = settled || ReadingCheck.holds(after, addition.layout, settings);
            if (old.mayBeRefilling() && !old.outsideWriters(locked.file).isIntact()) {
                return null;
            }
            if (!sound && defuses) {
                throw ReadingCheck.refusal(addition.layout);
            }
            if (!sound) {
                continue;
            }
            if (!settled) {
                ReadingCheck.warnIfUnrecognised(old.stored, after, addition.layout, settings, found);
            }
            if (!settings.dryRun) {
                if (!append(locked, old, bytes)) {
                    return null;
                }
                locked.appended(settled ? old.layout : null, after);
            }
            warnings.addAll(found.toList());
            return addition.appended(after.size());
        }
    }

    /** Says whether the bytes stay in the file. */
    private static boolean append(LockedFile locked, OpenFile old, byte[] bytes) throws IOException {
        OutsideWriters others = old.mayBeRefilling() ? old.outsideWriters(locked.file) : null;
        Disk.append(locked.file, bytes);
        try {
            return others == null || !others.haveOverwritten(bytes, locked.patience.renewed());
        } catch (IOException e) {
            // The append is made, and must not be reported as failed.
            return true;
        }
    }
}
