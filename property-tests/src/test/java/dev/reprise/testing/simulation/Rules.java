package dev.reprise.testing.simulation;

import static dev.reprise.testing.simulation.Model.NO_LIMIT;

import dev.reprise.testing.simulation.Model.Account;
import dev.reprise.testing.simulation.Model.Line;
import dev.reprise.testing.simulation.Model.Origin;
import dev.reprise.testing.simulation.Model.Row;
import dev.reprise.testing.simulation.Model.State;
import dev.reprise.testing.simulation.Model.Store;
import dev.reprise.testing.simulation.Model.User;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rules of docs/saving.md. Where they allow several outcomes it accepts each, and goes on from the one that it saw. */
final class Rules {
    /** Counts the steps. */
    int now;

    /** The edit that each edit was made on top of. */
    final Map<Integer, Integer> editBefore = new HashMap<>();

    /** The dropped lines that a pull may have revised, which no history shows. */
    private final Set<Integer> unseen = new HashSet<>();

    private int lastNumber;

    int nextNumber() {
        return ++lastNumber;
    }

    static void require(boolean holds, String rule, Object... facts) {
        if (!holds) {
            throw new AssertionError(rule + ": " + List.of(facts));
        }
    }

    /** The lines that a push can save: those for the store, not removed or undone, that it does not have. */
    List<Line> maySave(User user, State state, Store store) {
        return state.all().stream()
                .filter(line -> line.isFor(store) && !user.marked.contains(line.id()))
                .filter(line -> store.rowOf(line) == null || isForgotten(store.rowOf(line)))
                .toList();
    }

    /** Those that it must: all but the ones that were dropped before the store was in use. */
    List<Line> mustSave(User user, State state, Store store) {
        return maySave(user, state, store).stream()
                .filter(line -> store.rowOf(line) == null
                        && !user.perhapsMarked.contains(line.id())
                        && !unseen.contains(line.id()))
                .filter(line -> line.droppedAt() < 0 || line.droppedAt() >= waitsFrom(user, store))
                .toList();
    }

    /** The lines whose row a push must bring up to date. */
    List<Line> mustChange(User user, State state, Store store) {
        Account account = user.account(store);
        return mayChange(user, state, store).stream()
                .filter(line -> store.rowOf(line) != null && !store.rowOf(line).gone && !unseen.contains(line.id()))
                .filter(line -> !store.rowOf(line).wasRestored)
                .filter(line -> !store.rowOf(line).text.equals(line.text()) && !mayBeForksEdit(account, store, line))
                .filter(line -> !account.inDoubt.contains(line.id())
                        || (store.rowOf(line).writer == user && store.rowOf(line).edit != line.edit()))
                .filter(line -> line.droppedAt() < 0
                        || (line.droppedAt() > account.lastPushAt
                                && line.droppedAt() >= user.attachedAt.getOrDefault(store, NO_LIMIT)))
                .toList();
    }

    List<Line> mayChange(User user, State state, Store store) {
        Account account = user.account(store);
        return state.all().stream()
                .filter(line -> store.takesChanges)
                .filter(line -> account.inDoubt.contains(line.id())
                        || (isEdited(account, line) && !isForksEdit(account, store, line)))
                .toList();
    }

    void checkPending(User user, Store store, int pending) {
        int least = mustSave(user, user.state, store).size()
                + mustChange(user, user.state, store).size();
        // Until a retry, a line whose reply was lost counts as waiting, and so does a change to a row that is not
        // there.
        long most = Stream.of(
                        maySave(user, user.state, store).stream(),
                        mayChange(user, user.state, store).stream(),
                        user.state.all().stream()
                                .filter(line -> store.pushed.containsKey(line.id()) && !store.rowOf(line).confirmed))
                .flatMap(lines -> lines.map(Line::id))
                .distinct()
                .count();
        require(
                user.detached.contains(store) ? pending == 0 : least <= pending && pending <= most,
                "pending counts what waits",
                pending,
                least,
                most);
    }

    /** A push has left a store with some texts. The history was in one state at its start, and is in its own now. */
    void pushed(User user, State before, Store store, List<String> texts, boolean succeeded) {
        Account account = user.account(store);
        List<Row> old = store.live();
        require(texts.size() >= old.size(), "a push removes nothing", store.texts(), texts);
        List<State> states = List.of(before, user.state);
        List<Line> savable = new ArrayList<>(states.stream()
                .flatMap(state -> maySave(user, state, store).stream())
                .distinct()
                .toList());
        List<Line> changeable = states.stream()
                .flatMap(state -> mayChange(user, state, store).stream())
                .toList();
        List<Line> owed = common(mustSave(user, before, store), mustSave(user, user.state, store));
        List<Line> owedChanges = common(mustChange(user, before, store), mustChange(user, user.state, store));

        for (int index = 0; index < old.size(); index++) {
            Row row = old.get(index);
            String text = texts.get(index);
            if (!row.text.equals(text)) {
                Optional<Line> changed = changeable.stream()
                        .filter(line -> store.rowOf(line) == row && canBe(line, text))
                        .findFirst();
                require(changed.isPresent(), "a change is saved once, and only by who made it", row.text, text);
                row.write(user, changed.get(), text);
                row.changedAt = ++store.revision;
            }
        }
        var saved = new ArrayList<Line>();
        for (String text : texts.subList(old.size(), texts.size())) {
            Optional<Line> line = Stream.concat(owed.stream(), savable.stream())
                    .filter(savable::contains)
                    .filter(candidate -> canBe(candidate, text))
                    .findFirst();
            require(
                    line.isPresent(),
                    "a store gets only lines that are for it and not removed or undone, once",
                    text,
                    texts);
            savable.removeIf(other -> other.id() == line.get().id());
            store.add(line.get().id(), text);
            account.own.add(store.rowOf(line.get()));
            store.rowOf(line.get()).write(user, line.get(), text);
            saved.add(line.get());
        }
        // The line that a failed push began with is tried first.
        List<String> rest = saved.stream()
                .skip(account.inDoubt.isEmpty() ? 0 : 1)
                .map(Line::text)
                .toList();
        require(states.stream().anyMatch(state -> isInOrder(rest, state)), "lines are saved in order", rest);

        if (!succeeded) {
            states.forEach(state -> state.all().forEach(line -> doubt(account, store, line)));
            return;
        }
        for (Line line : owed) {
            require(store.rowOf(line) != null, "a store gets every added line", line.text(), texts);
        }
        for (Line line : owedChanges) {
            require(store.rowOf(line).text.equals(line.text()), "a store gets every change", line.text(), texts);
        }
        settle(user, before, store, saved);
    }

    /** Checks what a history shows after a pull that has succeeded. */
    void pulled(User user, Store store, List<String> shown, int read, boolean warned) {
        Account account = user.account(store);
        List<Row> rows =
                store.live().stream().filter(row -> row.addedAt > account.read).toList();
        require(!warned || store.isFile || store.restoredAt >= 0, "only a restore gives a warning", store.texts());
        var pull = new Pull(user, store, rows, shown, warned);
        Optional<State> outcome = pull.search(Math.min(read, user.state.limit()));
        require(
                outcome.isPresent(),
                "a pull takes each new line once, and puts no older one after a newer",
                user.state.texts(),
                store.texts(),
                shown);
        user.set(outcome.get());
        user.state.dropped().stream()
                .map(Line::id)
                .filter(pull.uncertain::contains)
                .forEach(unseen::add);
        account.read = store.revision;
    }

    List<Line> load(List<Row> rows, Origin origin) {
        return rows.stream()
                .map(row -> new Line(nextNumber(), row.text, 0, origin, row, -1))
                .toList();
    }

    /** What is certain after a push that has succeeded. A line that changed while it ran could have been sent either way. */
    private void settle(User user, State before, Store store, List<Line> saved) {
        Account account = user.account(store);
        for (Line line : before.all()) {
            Row row = store.rowOf(line);
            boolean isCertain = (line.droppedAt() < 0
                            || saved.contains(line)
                            || (row != null
                                    && row.text.equals(line.text())
                                    && line.droppedAt() > account.lastPushAt
                                    && line.droppedAt() >= waitsFrom(user, store)))
                    && !unseen.contains(line.id())
                    && (row != null || line.edit() == 0)
                    && user.state.all().stream()
                            .anyMatch(after -> after.id() == line.id() && after.edit() == line.edit());
            if (row != null && row.line == line.id() && isCertain && !user.perhapsMarked.contains(line.id())) {
                row.confirmed = true;
            }
            if (!isCertain) {
                doubt(account, store, line);
                continue;
            }
            if (isEdited(account, line) && row != null) {
                store.edits.addAll(editsOf(line));
                account.knownEdits.addAll(editsOf(line));
            }
            account.pushedEdit.put(line.id(), line.edit());
            account.inDoubt.remove(line.id());
        }
        user.state.all().stream()
                .filter(line ->
                        before.all().stream().noneMatch(old -> old.id() == line.id() && old.edit() == line.edit()))
                .forEach(line -> doubt(account, store, line));
        account.lastPushAt = now;
    }

    private void doubt(Account account, Store store, Line line) {
        account.inDoubt.add(line.id());
        editsOf(line)
                .forEach(edit -> store.editsInDoubt
                        .computeIfAbsent(edit, any -> new HashSet<>())
                        .add(account));
    }

    private List<Integer> editsOf(Line line) {
        return Stream.iterate(line.edit(), edit -> edit != 0, editBefore::get).toList();
    }

    private static boolean mayBeForksEdit(Account account, Store store, Line line) {
        return isForksEdit(account, store, line)
                || store.editsInDoubt.getOrDefault(line.edit(), Set.of()).stream()
                        .anyMatch(other -> other != account);
    }

    private boolean canBe(Line line, String text) {
        return line.text().equals(text)
                || (unseen.contains(line.id()) && Model.numberOf(text) == Model.numberOf(line.text()));
    }

    private int waitsFrom(User user, Store store) {
        return user.attachedAt.getOrDefault(store, user.journalAt >= 0 ? user.journalAt : NO_LIMIT);
    }

    /** A documented limit: a push that is repeated after its row was cut saves it again. */
    private static boolean isForgotten(Row row) {
        return row.gone && !row.deleted && !row.confirmed && !row.store.isFile;
    }

    private static boolean isEdited(Account account, Line line) {
        return line.edit() != account.pushedEdit.getOrDefault(line.id(), 0);
    }

    private static boolean isForksEdit(Account account, Store store, Line line) {
        return store.edits.contains(line.edit()) && !account.knownEdits.contains(line.edit());
    }

    private static List<Line> common(List<Line> before, List<Line> after) {
        return before.stream()
                .filter(line ->
                        after.stream().anyMatch(other -> other.id() == line.id() && other.edit() == line.edit()))
                .toList();
    }

    private static boolean isInOrder(List<String> texts, State state) {
        int found = 0;
        for (Line line : state.all()) {
            found += found < texts.size() && line.text().equals(texts.get(found)) ? 1 : 0;
        }
        return found == texts.size();
    }

    /** The search for an allowed outcome of a pull that is the one seen. */
    private final class Pull {
        private final User user;
        private final Store store;
        private final Account account;
        private final List<Row> rows;
        private final List<String> seen;
        private final boolean warned;
        private final Set<Integer> uncertain = new HashSet<>();

        Pull(User user, Store store, List<Row> rows, List<String> seen, boolean warned) {
            this.user = user;
            this.store = store;
            this.account = user.account(store);
            this.rows = rows;
            this.seen = seen;
            this.warned = warned;
        }

        Optional<State> search(int count) {
            return revised(user.state, user.state.all())
                    .flatMap(state ->
                            taken(0).filter(taken -> taken.size() == count).flatMap(taken -> placed(state, taken)))
                    .filter(state -> state.texts().equals(seen))
                    .findFirst();
        }

        /** With others' changes and deletions. A pull need not learn of rows further back than it can keep. */
        private Stream<State> revised(State state, List<Line> lines) {
            if (lines.isEmpty() || !store.takesChanges) {
                return Stream.of(state);
            }
            Line line = lines.get(0);
            Row row = store.rowOf(line);
            List<Line> rest = lines.subList(1, lines.size());
            // A reader that finds its place again can pass over changes, or meet them a second time.
            if (row != null && (row.wasRestored || store.restoredAt > account.read)) {
                uncertain.add(line.id());
                State applied = row.gone
                        ? state.without(other -> other.id() == line.id())
                        : state.with(line.with(row.text, line.edit()));
                return (line.droppedAt() < 0 && (row.gone || !row.text.equals(line.text()))
                                ? Stream.of(state, applied)
                                : Stream.of(state))
                        .flatMap(next -> revised(next, rest));
            }
            if (row == null
                    || (row.gone && !row.deleted)
                    || (!isNews(row) && !store.editsInDoubt.containsKey(row.edit))
                    || (!row.gone && row.text.equals(line.text()))) {
                return revised(state, rest);
            }
            boolean hasOwnChange = !row.gone && isEdited(account, line) && !isForksEdit(account, store, line);
            boolean isCertain =
                    row.gone || (!account.inDoubt.contains(line.id()) && !store.editsInDoubt.containsKey(line.edit()));
            boolean isReported =
                    isNews(row) && account.read >= 0 && (row.changedAt > account.read || rows.size() <= state.limit());
            if (!isCertain || !isReported) {
                uncertain.add(line.id());
            }
            State applied = row.gone
                    ? state.without(other -> other.id() == line.id())
                    : state.with(line.with(row.text, line.edit()));
            // Where a deleted line and its copy have one text, both outcomes look alike, and the deletion is the
            // likelier.
            Stream<State> either = line.droppedAt() >= 0
                    ? Stream.of(state)
                    : row.gone ? Stream.of(applied, state) : Stream.of(state, applied);
            return (isCertain && hasOwnChange
                            ? Stream.of(state)
                            : isCertain && isReported ? Stream.of(applied) : either)
                    .flatMap(next -> revised(next, rest));
        }

        /** A change that is sent again for want of a reply is news too, which the model does not see. */
        private boolean isNews(Row row) {
            return Math.max(row.addedAt, row.changedAt) > account.read;
        }

        /** Each allowed choice among the rows from an index on. */
        private Stream<List<Row>> taken(int index) {
            if (index == rows.size()) {
                return Stream.of(List.of());
            }
            Row row = rows.get(index);
            return taken(index + 1).flatMap(later -> {
                List<Row> with = Stream.concat(Stream.of(row), later.stream()).toList();
                if (isOwn(row) || later.size() >= user.state.limit()) {
                    return Stream.of(later);
                }
                boolean isSavedAgain =
                        row.line != 0 && store.rows.stream().anyMatch(other -> other != row && other.line == row.line);
                boolean isOptional = warned
                        || isSavedAgain
                        || user.everHad.contains(row.line)
                        || (!store.isFile && rows.size() - index > user.state.limit());
                return isOptional ? Stream.of(with, later) : Stream.of(with);
            });
        }

        /** A file knows a fork's line only by its text. */
        private boolean isOwn(Row row) {
            return account.own.contains(row)
                    || user.state.shown().stream()
                            .anyMatch(line -> line.id() == row.line
                                    && (!store.isFile
                                            || (line.edit() == 0
                                                    && line.text().equals(row.text)
                                                    && !user.perhapsMarked.contains(line.id()))));
        }

        /** At the end; but a late first load goes in front, as far as the first of the history's own rows. */
        private Stream<State> placed(State state, List<Row> taken) {
            List<Integer> typed = user.state.shown().stream()
                    .filter(Line::isAddedHere)
                    .map(Line::id)
                    .toList();
            boolean late = account.read < 0 && !user.marked.containsAll(typed);
            List<Row> ours = store.rows.stream()
                    .filter(row -> user.everHad.contains(row.line))
                    .toList();
            boolean isCertain = !user.perhapsMarked.containsAll(typed)
                    && (ours.isEmpty()
                            || (isOwn(ours.get(0))
                                    && !ours.get(0).gone
                                    && (store.isFile || rows.size() <= state.limit())));
            int firstOwn = ours.isEmpty() ? NO_LIMIT : ours.get(0).addedAt;
            IntStream splits = !late
                    ? IntStream.of(0)
                    : isCertain
                            ? IntStream.of((int) taken.stream()
                                    .filter(row -> row.addedAt < firstOwn)
                                    .count())
                            : IntStream.rangeClosed(0, taken.size());
            List<Line> lines = load(taken, Origin.PULLED);
            // Lines that are older than a dropped one which still waits do not get in.
            return splits.boxed()
                    .flatMap(older -> (state.dropped().isEmpty() ? Stream.of(older) : Stream.of(older, 0))
                            .map(inFront -> Stream.of(
                                    lines.subList(0, inFront), state.shown(), lines.subList(older, lines.size()))))
                    .map(parts -> state.showing(parts.flatMap(List::stream).toList(), state.limit(), now));
        }
    }
}
