package dev.reprise.io.internal.sync;

import static dev.reprise.internal.CoreInternals.core;

import dev.reprise.History;
import dev.reprise.internal.storage.Storage;
import dev.reprise.io.Warning;
import dev.reprise.io.internal.protocol.Ledger;
import dev.reprise.io.internal.protocol.Protocol;

/** What a journal learns when the application writes or appends a snapshot without it, so that no push repeats those entries. */
public final class PlainWrites {
    private PlainWrites() {}

    public static <D> void written(FileBackend<D> file, History<D> history) {
        toFile(file, history, history.size(), true);
    }

    /** Rows get other keys this way, and would miss their edits if they counted as saved. So for those there is a warning. */
    public static <D> Outcome appended(StoreBackend<D> store, History<D> history, int count, Outcome outcome) {
        if (store instanceof FileBackend<D> file) {
            toFile(file, history, count, false);
            return outcome;
        }
        Protocol<D> protocol = store.protocolOf(history);
        Storage<D> entries = core().storage(history);
        String cause = "a push will save some of these entries again; use Journal.push alone";
        return protocol.mayBePushedTo()
                        && protocol.plan().added().exists(slot -> entries.offsetOf(slot.id()) >= first(history, count))
                ? outcome.withWarning(Warning.Kind.AMBIGUOUS, store.path(), cause)
                : outcome;
    }

    /** The entries count as a fork's would. If they replace the file's, those of earlier plain writes no longer do. */
    private static <D> void toFile(FileBackend<D> file, History<D> history, int count, boolean replaces) {
        core().forks(history).filter(any -> !file.isDryRun()).forEach(forks -> {
            SavedByForks saved = forks.joined().common(SavedByForks.class, SavedByForks::new);
            saved.addPlain(
                    file.address(Ledger.of(core().partsOf(history)), saved.addresses()),
                    replaces,
                    ids -> ids.with(core().storage(history), first(history, count), history.size() - 1));
        });
    }

    private static int first(History<?> history, int count) {
        return Math.max(history.size() - count, 0);
    }
}
