package dev.reprise.testing.support;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.Journal;
import dev.reprise.io.Store;
import dev.reprise.io.StoreReport;
import io.vavr.control.Either;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** A history with its journal and store. */
public final class Replica<D> {
    public final SharedHistory<D> shared;
    public final Journal<D> journal;
    public final Store<D> store;
    public final List<String> warnings = new ArrayList<>();

    public Replica(SharedHistory<D> shared, Store<D> store) {
        this.shared = shared;
        this.journal = Journal.of(shared);
        this.store = store;
    }

    public Replica(Store<D> store) {
        this(SharedHistory.of(History.empty()), store);
    }

    public Replica(Store<D> store, int limit) {
        this(SharedHistory.of(History.stifled(limit)), store);
    }

    public Replica<D> type(String line) {
        shared.update(history -> history.add(line));
        return this;
    }

    public Replica<D> type(List<String> lines) {
        lines.forEach(this::type);
        return this;
    }

    /** Changes the newest entry that starts with a text. */
    public Replica<D> edit(String start, UnaryOperator<Entry<D>> change) {
        shared.update(history -> history.updateLast(entry -> entry.line().startsWith(start), change));
        return this;
    }

    public Replica<D> editLine(String start, String line) {
        return edit(start, entry -> new Entry<>(line, entry.time(), entry.data()));
    }

    public Replica<D> push() {
        note(journal.push(store));
        return this;
    }

    public Replica<D> pull() {
        note(journal.pull(store));
        return this;
    }

    public List<String> lines() {
        return Scratch.lines(shared.snapshot());
    }

    private void note(Either<FileError, StoreReport> outcome) {
        Scratch.ok(outcome).warnings().forEach(warning -> warnings.add(warning.cause()));
    }
}
