package dev.reprise.testing.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Histories and stores as plain lists. Like {@link Rules}, it uses nothing of Reprise. */
final class Model {
    static final int NO_LIMIT = Integer.MAX_VALUE;

    private Model() {}

    /** A text starts with a number of its own, which edits keep. */
    static int numberOf(String text) {
        return Integer.parseInt(text.split(" ", 2)[0]);
    }

    enum Origin {
        ADDED,
        IN_MEMORY,
        PULLED,
        READ
    }

    /**
     * An entry.
     *
     * @param edit a number of its own for each edit; 0 for none
     * @param source the row that it was pulled or read from
     * @param droppedAt the step at which the limit dropped it
     */
    record Line(int id, String text, int edit, Origin origin, Row source, int droppedAt) {
        Line with(String other, int byEdit) {
            return new Line(id, other, byEdit, origin, source, droppedAt);
        }

        /** The first rule's table. */
        boolean isFor(Store store) {
            return origin == Origin.ADDED || (origin == Origin.READ && source.store != store);
        }

        boolean isAddedHere() {
            return source == null;
        }
    }

    /** What an undo takes back. No dropped line is ever forgotten. */
    record State(List<Line> dropped, List<Line> shown, int limit) {
        static final State EMPTY = new State(List.of(), List.of(), NO_LIMIT);

        List<Line> all() {
            return Stream.concat(dropped.stream(), shown.stream()).toList();
        }

        List<String> texts() {
            return shown.stream().map(Line::text).toList();
        }

        State showing(List<Line> lines, int max, int step) {
            int over = Math.max(lines.size() - max, 0);
            var gone = new ArrayList<>(dropped);
            lines.subList(0, over)
                    .forEach(line -> gone.add(new Line(line.id, line.text, line.edit, line.origin, line.source, step)));
            return new State(gone, List.copyOf(lines.subList(over, lines.size())), max);
        }

        State adding(List<Line> lines, int step) {
            return showing(Stream.concat(shown.stream(), lines.stream()).toList(), limit, step);
        }

        State without(Predicate<Line> goes) {
            return new State(
                    dropped.stream().filter(goes.negate()).toList(),
                    shown.stream().filter(goes.negate()).toList(),
                    limit);
        }

        State with(Line changed) {
            return new State(
                    dropped.stream()
                            .map(line -> line.id == changed.id ? changed : line)
                            .toList(),
                    shown.stream()
                            .map(line -> line.id == changed.id ? changed : line)
                            .toList(),
                    limit);
        }
    }

    static final class Row {
        final Store store;
        /** The line that was pushed to make it; 0 for a rival's. */
        final int line;

        final int addedAt;
        String text;
        User writer;
        int edit;
        int changedAt;
        boolean gone;
        /** Whether readers are told that it is gone. */
        boolean deleted;
        /** Whether its writer has heard that it is saved. */
        boolean confirmed;
        /** Whether a restore has taken back something that happened to it. */
        boolean wasRestored;

        Row(Store store, int line, String text) {
            this.store = store;
            this.line = line;
            this.text = text;
            this.addedAt = ++store.revision;
        }

        Row as(Row other) {
            text = other.text;
            writer = other.writer;
            edit = other.edit;
            changedAt = other.changedAt;
            gone = other.gone;
            deleted = other.deleted;
            return this;
        }

        void write(User user, Line from, String now) {
            writer = user;
            edit = from.edit;
            text = now;
        }
    }

    static final class Store {
        final List<Row> rows = new ArrayList<>();
        final Map<Integer, Row> pushed = new HashMap<>();
        final boolean isFile;
        final boolean takesChanges;
        /** Whether a trim removes rows outright, keys and all. */
        final boolean forgetsTrimmed;

        /** The edits that a successful push has given it, or has overtaken. */
        final Set<Integer> edits = new HashSet<>();
        /** Those that a push may have, and whose push it was. */
        final Map<Integer, Set<Account>> editsInDoubt = new HashMap<>();

        int revision;
        /** The revision of its last restore. */
        int restoredAt = -1;

        private Map<Row, Row> backup = Map.of();

        Store(boolean isFile, boolean takesChanges, boolean forgetsTrimmed) {
            this.isFile = isFile;
            this.takesChanges = takesChanges;
            this.forgetsTrimmed = forgetsTrimmed;
        }

        List<Row> live() {
            return rows.stream().filter(row -> !row.gone).toList();
        }

        List<String> texts() {
            return live().stream().map(row -> row.text).toList();
        }

        /** Null if the line has never been there. */
        Row rowOf(Line line) {
            return line.source != null && line.source.store == this ? line.source : pushed.get(line.id);
        }

        void backUp() {
            backup = new HashMap<>();
            rows.forEach(row -> backup.put(row, new Row(this, row.line, row.text).as(row)));
        }

        /** A row that is lost is as one that was trimmed. */
        void restore() {
            restoredAt = ++revision;
            for (Row row : rows) {
                Row old = backup.get(row);
                row.wasRestored |= old == null || old.gone != row.gone || !old.text.equals(row.text);
                if (old == null) {
                    row.gone = true;
                    row.deleted = false;
                } else {
                    row.as(old);
                    pushed.put(row.line, row);
                }
            }
        }

        void add(int line, String text) {
            rows.add(new Row(this, line, text));
            pushed.put(line, rows.get(rows.size() - 1));
        }
    }

    /** What one history has had to do with one store. */
    static final class Account {
        /** The revision that it has read up to; -1 before the first load. */
        int read = -1;

        int lastPushAt = -1;
        final Set<Row> own = new HashSet<>();
        /** The edit of each line when it was last pushed. */
        final Map<Integer, Integer> pushedEdit = new HashMap<>();

        final Set<Integer> knownEdits = new HashSet<>();
        /** The lines that it had when a push failed. */
        final Set<Integer> inDoubt = new HashSet<>();

        Account copy() {
            var copy = new Account();
            copy.read = read;
            copy.lastPushAt = lastPushAt;
            copy.own.addAll(own);
            copy.pushedEdit.putAll(pushedEdit);
            copy.knownEdits.addAll(knownEdits);
            copy.inDoubt.addAll(inDoubt);
            return copy;
        }
    }

    static final class User {
        State state = State.EMPTY;
        final Map<Store, Account> accounts = new HashMap<>();
        /** The step from which dropped lines wait for each store. */
        final Map<Store, Integer> attachedAt = new HashMap<>();

        final Set<Store> detached = new HashSet<>();
        final Set<Integer> marked = new HashSet<>();
        /** Those too that were dropped by then, which count only if they still waited. */
        final Set<Integer> perhapsMarked = new HashSet<>();

        final Set<Integer> everHad = new HashSet<>();
        /** The step at which it got its journal; -1 once it has used a store. */
        int journalAt;

        Account account(Store store) {
            return accounts.computeIfAbsent(store, any -> new Account());
        }

        void attach(Store store, int step) {
            attachedAt.putIfAbsent(store, journalAt >= 0 ? journalAt : step);
            detached.remove(store);
            journalAt = -1;
        }

        void set(State next) {
            state = next;
            next.all().forEach(line -> everHad.add(line.id));
        }

        /** What a fork, or a snapshot, takes along. */
        User copy(int step) {
            var copy = new User();
            copy.state = state;
            accounts.forEach((store, account) -> copy.accounts.put(store, account.copy()));
            copy.detached.addAll(detached);
            copy.marked.addAll(marked);
            copy.perhapsMarked.addAll(perhapsMarked);
            copy.everHad.addAll(everHad);
            copy.journalAt = step;
            return copy;
        }
    }
}
