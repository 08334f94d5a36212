package dev.reprise.testing;

import static dev.reprise.io.RowChange.Field.LINE;
import static dev.reprise.io.RowChange.Field.TIME;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.EditableStore;
import dev.reprise.io.FileError;
import dev.reprise.io.Journal;
import dev.reprise.io.NewRows;
import dev.reprise.io.Row;
import dev.reprise.io.RowChange;
import dev.reprise.io.RowStore;
import dev.reprise.io.Store;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What Reprise relies on in a store. Call it from a test of any framework:
 *
 * <pre>{@code
 * StoreContract.verify(() -> new TableStore(Files.createTempFile(folder, "history", ".db")));
 * }</pre>
 *
 * @since 0.3.0
 */
public final class StoreContract {
    private static final int THREADS = 4;
    private static final int LINES_EACH = 25;

    private StoreContract() {}

    /**
     * Checks a store, and for a {@link RowStore} or an {@link EditableStore} each of its methods too. A store must keep
     * text exactly and times to the second; it need not keep data.
     *
     * @param newStore gives an empty store each time, with rows of its own
     * @throws AssertionError that names the first clause which does not hold
     */
    public static <D> void verify(Callable<? extends Store<D>> newStore) {
        clause("it keeps entries as they are, in order", newStore, StoreContract::keepsEntries);
        Store<D> sample = open(newStore);
        if (sample instanceof RowStore<D> one) {
            Callable<RowStore<D>> rows = () -> (RowStore<D>) newStore.call();
            clause("stores with different rows have different addresses, which stay the same", rows, other -> {
                expect(false, one.address().equals(other.address()));
                expect(other.address(), other.address());
            });
            clause("insert leaves out a key that it has, and counts the rest", rows, StoreContract::insertsOnce);
            clause("select gives the rows since a bookmark, or the newest of them", rows, StoreContract::selects);
        }
        if (sample instanceof EditableStore<D>) {
            Callable<EditableStore<D>> rows = () -> (EditableStore<D>) newStore.call();
            clause("update changes the named fields in place, and select reports it", rows, StoreContract::updates);
            clause("a deleted row stays deleted, and select reports it", rows, StoreContract::deletes);
        }
        if (sample instanceof EditableStore<D> || !(sample instanceof RowStore<D>)) {
            clause("removeIf and truncate delete what they name", newStore, StoreContract::removes);
        }
        clause("histories that push and pull at once each get every entry once", newStore, StoreContract::races);
    }

    private static <D> void keepsEntries(Store<D> store) {
        List<Entry<D>> entries = Stream.of("ls", "ls", "two\nlines", "é 😀 'a' \"b\" \\ $1 %s;", "last")
                .map(StoreContract::<D>entry)
                .toList();
        expect(5, ok(store.append(History.ofAll(entries), 5)).written());
        expect(entries, ok(store.readLast(History.empty(), 9)).history().entries());
        expect(
                entries.subList(3, 5),
                ok(store.readLast(History.empty(), 2)).history().entries());
    }

    private static <D> void insertsOnce(RowStore<D> store) {
        List<Row<D>> rows = rows("a", "a", "b");
        expect(2, ok(store.insert(rows.subList(0, 2))).written());
        expect(1, ok(store.insert(rows)).written());
        expect(0, ok(store.insert(rows)).written());
        expect(rows, ok(store.select("", Integer.MAX_VALUE)).added());
    }

    private static <D> void selects(RowStore<D> store) {
        List<Row<D>> rows = rows("a", "b", "c", "d", "e");
        NewRows<D> none = ok(store.select("", 9));
        expect(List.of(), none.added());
        ok(store.insert(rows.subList(0, 2)));
        NewRows<D> first = ok(store.select(none.bookmark(), 9));
        expect(rows.subList(0, 2), first.added());
        ok(store.insert(rows.subList(2, 5)));
        expect(rows.subList(2, 5), ok(store.select(first.bookmark(), 9)).added());
        for (int count = 1; count <= 2; count++) {
            NewRows<D> newest = ok(store.select(first.bookmark(), count));
            expect(rows.subList(5 - count, 5), newest.added());
            NewRows<D> nothing = ok(store.select(newest.bookmark(), 9));
            expect(List.of(), nothing.added());
            expect(List.of(), ok(store.select(nothing.bookmark(), 9)).added());
        }
    }

    private static <D> void updates(EditableStore<D> store) {
        List<Row<D>> rows = rows("a", "b", "unknown");
        ok(store.insert(rows.subList(0, 2)));
        String bookmark = ok(store.select("", 9)).bookmark();
        String key = rows.get(0).key();
        List<RowChange<D>> ofLines =
                List.of(change(key, "changed", LINE), change(rows.get(2).key(), "x", LINE));
        expect(1, ok(store.update(ofLines)).written());
        expect(1, ok(store.update(List.of(change(key, "dated", TIME)))).written());
        var changed = new Row<D>(key, Entry.of("changed", entry("dated").time().get()));
        ok(store.insert(rows.subList(0, 1)));
        expect(List.of(changed, rows.get(1)), ok(store.select("", 9)).added());
        NewRows<D> news = ok(store.select(bookmark, 1));
        expect(
                List.of(changed),
                news.changed().stream()
                        .map(change -> new Row<>(
                                change.key(), change.applyTo(rows.get(0).entry())))
                        .toList());
        expect(List.of(), ok(store.select(bookmark, 9)).added());
        expect(List.of(), ok(store.select(news.bookmark(), 9)).changed());
    }

    private static <D> void deletes(EditableStore<D> store) {
        List<Row<D>> rows = rows("a", "b", "unknown");
        String beforeInsert = ok(store.select("", 9)).bookmark();
        ok(store.insert(rows.subList(0, 2)));
        String bookmark = ok(store.select("", 9)).bookmark();
        expect(0, ok(store.delete(List.of())).removed());
        expect(
                1,
                ok(store.delete(List.of(rows.get(1).key(), rows.get(2).key()))).removed());
        expect(0, ok(store.insert(rows.subList(0, 2))).written());
        expect(
                0,
                ok(store.update(List.of(change(rows.get(1).key(), "x", LINE)))).written());
        expect(rows.subList(0, 1), ok(store.select("", 1)).added());
        expect(
                List.of(rows.get(1).key()),
                ok(store.deletedAmong(rows.stream().map(Row::key).toList())));
        expect(List.of(rows.get(1).key()), ok(store.select(beforeInsert, 9)).deleted());
        NewRows<D> news = ok(store.select(bookmark, 1));
        expect(true, news.deleted().contains(rows.get(1).key()));
        expect(List.of(), ok(store.select(news.bookmark(), 9)).deleted());
    }

    private static <D> void removes(Store<D> store) {
        ok(store.append(
                History.ofAll(Stream.of("a", "b", "c", "d")
                        .map(StoreContract::<D>entry)
                        .toList()),
                4));
        expect(1, ok(store.removeIf(entry -> entry.line().equals("c"))).removed());
        expect(List.of("a", "b", "d"), lines(store));
        ok(store.truncate(2));
        expect(List.of("b", "d"), lines(store));
        ok(store.truncate(0));
        expect(List.of(), lines(store));
    }

    private static <D> void races(Store<D> store) {
        List<SharedHistory<D>> histories = Stream.generate(() -> SharedHistory.of(History.<D>empty()))
                .limit(THREADS)
                .toList();
        IntStream.range(0, THREADS)
                .mapToObj(thread -> CompletableFuture.runAsync(
                        () -> type(linesOf(thread), histories.get(thread), store), work -> new Thread(work).start()))
                .toList()
                .forEach(CompletableFuture::join);
        expectEachOnce(lines(store));
        for (SharedHistory<D> history : histories) {
            ok(Journal.of(history).pull(store));
            expectEachOnce(history.snapshot().stream().map(Entry::line).toList());
        }
    }

    private static <D> void type(List<String> lines, SharedHistory<D> shared, Store<D> store) {
        for (String line : lines) {
            ok(Journal.of(shared).pull(store));
            shared.update(history -> history.add(entry(line)));
            ok(Journal.of(shared).push(store));
        }
    }

    private static void expectEachOnce(List<String> lines) {
        expect(THREADS * LINES_EACH, lines.size());
        for (int thread = 0; thread < THREADS; thread++) {
            expect(
                    linesOf(thread),
                    lines.stream().filter(linesOf(thread)::contains).toList());
        }
    }

    private static List<String> linesOf(int thread) {
        return IntStream.range(0, LINES_EACH)
                .mapToObj(line -> "line " + line + " of " + thread)
                .toList();
    }

    private static <D> List<String> lines(Store<D> store) {
        return ok(store.readLast(History.empty(), Integer.MAX_VALUE)).history().stream()
                .map(Entry::line)
                .toList();
    }

    private static <D> List<Row<D>> rows(String... lines) {
        return Stream.of(lines)
                .map(line -> new Row<D>(UUID.randomUUID() + ":0", entry(line)))
                .toList();
    }

    private static <D> RowChange<D> change(String key, String line, RowChange.Field field) {
        return new RowChange<>(key, entry(line), Set.of(field));
    }

    private static <D> Entry<D> entry(String line) {
        return new Entry<>(line, Option.some(Instant.ofEpochSecond(1_700_000_000L + line.length())), Option.none());
    }

    private static <S> void clause(String words, Callable<? extends S> newStore, Consumer<S> check) {
        S store = open(newStore);
        try {
            check.accept(store);
        } catch (AssertionError | RuntimeException failure) {
            throw new AssertionError("the store breaks the clause \"" + words + "\": " + failure.getMessage(), failure);
        }
    }

    private static <S> S open(Callable<? extends S> newStore) {
        try {
            return newStore.call();
        } catch (Exception e) {
            throw new AssertionError("no store could be made: " + e, e);
        }
    }

    private static <R> R ok(Either<FileError, R> outcome) {
        return outcome.getOrElseThrow(error -> new AssertionError("a call failed with " + error.message()));
    }

    private static void expect(Object expected, Object actual) {
        if (!expected.equals(actual)) {
            throw new AssertionError("expected " + expected + " but was " + actual);
        }
    }
}
