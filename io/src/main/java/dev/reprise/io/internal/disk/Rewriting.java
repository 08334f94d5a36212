package dev.reprise.io.internal.disk;

import dev.reprise.io.Report;
import dev.reprise.io.Warning;
import dev.reprise.io.internal.disk.LockedFile.Purpose;
import dev.reprise.io.internal.records.ReadingCheck;
import dev.reprise.io.internal.records.Warnings;
import io.vavr.control.Option;
import java.io.IOException;

/** The steps of a {@link Rewrite}, which start again until one try has read a file at rest. */
final class Rewriting {
    private Rewriting() {}

    static Report run(LockedFile locked, Rewrite rewrite) throws IOException {
        boolean defuses = false;
        for (int tries = 1; ; tries++) {
            try (OpenFile old =
                            locked.openAtRest(rewrite.addsEntries() ? Purpose.WRITE : Purpose.EDIT, locked.patience);
                    var next = new ReplacementFile(locked, old)) {
                old.refuseUnknownRecords();
                locked.startingRewrite();
                OutsideWriters others = old.outsideWriters(locked.file);
                var warnings = new Warnings(locked.settings.path);
                Rewrite.Counts counts = rewrite.write(old, next, warnings, defuses);
                boolean sound = !next.isStarted() || next.readsAsIntended(warnings);
                boolean replaces = sound && next.isStarted() && locked.isHeld();
                // Content that changed under the scan explains any difference, and any entry that was not found.
                byte[] carried = others.appendedMeanwhile(tries, locked.patience);
                if (carried == null || (replaces && !next.commit(carried, others.size()))) {
                    locked.patience.pauseForRest();
                } else if (sound) {
                    if (replaces) {
                        locked.replaced();
                        carryLateRecords(locked, others, warnings);
                    }
                    return new Report(counts.format(), 0, counts.written(), counts.removed(), warnings.toList());
                } else if (defuses || !rewrite.addsEntries()) {
                    throw ReadingCheck.refusal(old.layout);
                } else {
                    defuses = true;
                }
            }
        }
    }

    private static void carryLateRecords(LockedFile locked, OutsideWriters others, Warnings warnings) {
        Patience renewed = locked.patience.renewed();
        try {
            byte[] late = others.writtenAfterRename(renewed);
            if (late.length > 0) {
                Appending.carry(locked, late, renewed);
            }
        } catch (IOException e) {
            // The change is made, and must not be reported as failed.
            warnings.add(
                    Warning.Kind.AMBIGUOUS,
                    Option.none(),
                    "another program saved just as the file was replaced, and its newest lines may be missing");
        }
    }
}
