package dev.reprise.internal;

import dev.reprise.History;
import dev.reprise.internal.saving.Bookkeeping;
import dev.reprise.internal.storage.Storage;

/**
 * All that saving sees of a history.
 *
 * @param history the one that was taken apart, whose own bookkeeping may be older
 * @param queued the evicted entries that are kept until they are saved
 */
public record HistoryParts<D>(History<D> history, Storage<D> entries, Storage<D> queued, Bookkeeping bookkeeping) {
    public HistoryParts<D> with(Bookkeeping next) {
        return new HistoryParts<>(history, entries, queued, next);
    }
}
