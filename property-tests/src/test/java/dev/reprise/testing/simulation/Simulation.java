package dev.reprise.testing.simulation;

import static dev.reprise.testing.simulation.Model.numberOf;
import static dev.reprise.testing.simulation.Rules.require;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.Journal;
import dev.reprise.io.Warning;
import dev.reprise.testing.simulation.Model.Line;
import dev.reprise.testing.simulation.Model.Origin;
import dev.reprise.testing.simulation.Model.Row;
import dev.reprise.testing.simulation.Model.State;
import dev.reprise.testing.simulation.Step.Op;
import dev.reprise.testing.support.MemoryStore;
import dev.reprise.testing.support.Scratch;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes each step in Reprise and in the model, and then holds every history and store to the rules. */
final class Simulation {
    private static final int MOST_USERS = 5;

    private record Snapshot(History<Object> history, Model.User model) {}

    /** A history and its model, in the middle of an update. */
    private record Both(History<Object> history, State state) {}

    private final class User {
        final SharedHistory<Object> shared;
        final Journal<Object> journal;
        final Model.User model;
        final List<Snapshot> snapshots = new ArrayList<>();
        /** Null unless the user keeps the history apart. */
        History<Object> apart;

        User(SharedHistory<Object> shared, Model.User model) {
            this.shared = shared;
            this.journal = Journal.of(shared);
            this.model = model;
            users.add(this);
        }

        void remember() {
            snapshots.add(new Snapshot(apart != null ? apart : shared.snapshot(), model.copy(rules.now)));
        }
    }

    private final Rules rules = new Rules();
    private final List<User> users = new ArrayList<>();
    private final List<Place> places;

    Simulation(List<Place> places) {
        this.places = places;
        new User(SharedHistory.of(History.empty()), new Model.User()).remember();
    }

    void take(Step step) {
        rules.now++;
        User user = users.get(step.user() % users.size());
        Place place = places.get(step.store() % places.size());
        int before = users.size();
        switch (step.act()) {
            case UPDATE, SWAP -> update(user, step.ops(), step.act() == Step.Act.SWAP);
            case PUSH -> push(user, place, step);
            case KEEP_APART, START_FROM_READ -> startUser(place, step);
            case RIVAL_APPENDS, RIVAL_DELETES, RIVAL_TRIMS -> rival(place, step);
            case BACK_UP -> {
                if (place.backups() != null) {
                    place.backups().backUp();
                    place.model().backUp();
                }
            }
            case RESTORE -> {
                if (place.backups() != null) {
                    place.backups().restore();
                    place.model().restore();
                }
            }
            case EXPORT -> export(user, step.number());
            case DETACH -> {
                user.journal.detach(place.store());
                user.model.attachedAt.remove(place.model());
                user.model.detached.add(place.model());
            }
            default -> {
                if (user.apart == null) {
                    useSharedState(user, place, step);
                }
            }
        }
        Stream.concat(Stream.of(user), users.stream().skip(before)).forEach(User::remember);
        check();
    }

    private void check() {
        for (Place place : places) {
            require(
                    texts(place).equals(place.model().texts()),
                    "a store changes only as it is told",
                    texts(place),
                    place.model().texts());
        }
        for (User user : users) {
            List<String> shown = Scratch.lines(user.shared.snapshot());
            require(
                    shown.equals(user.model.state.texts()),
                    "a history shows its own lines",
                    shown,
                    user.model.state.texts());
            places.forEach(
                    place -> rules.checkPending(user.model, place.model(), user.journal.pending(place.asUsersSeeIt())));
        }
    }

    /** The steps that a user who keeps the history apart would overwrite, or has no use for. */
    private void useSharedState(User user, Place place, Step step) {
        switch (step.act()) {
            case PULL -> pull(user, place, step);
            case ADD_IN_MEMORY -> {
                Line line = newLine(Origin.IN_MEMORY);
                user.journal.addInMemoryOnly(entry(line.text()));
                user.model.set(user.model.state.adding(List.of(line), rules.now));
            }
            case MARK_SAVED -> {
                user.journal.markSaved();
                user.model.state.all().forEach(line -> {
                    user.model.perhapsMarked.add(line.id());
                    if (line.droppedAt() < 0) {
                        user.model.marked.add(line.id());
                    }
                });
            }
            case FORK, SHARE_SNAPSHOT -> {
                Snapshot snapshot = user.snapshots.get(Math.max(user.snapshots.size() - 1 - step.number(), 0));
                if (users.size() < MOST_USERS && step.act() == Step.Act.FORK) {
                    new User(user.shared.fork(), user.model.copy(rules.now));
                } else if (users.size() < MOST_USERS) {
                    new User(
                            SharedHistory.of(
                                    snapshot.history.mapData(data -> data).history()),
                            snapshot.model.copy(rules.now));
                }
            }
            default -> read(user, place, step);
        }
    }

    private void update(User user, List<Op> ops, boolean bySwap) {
        var after = new AtomicReference<State>();
        UnaryOperator<History<Object>> change = history -> {
            Both both = new Both(history, user.model.state);
            for (Op op : ops) {
                both = apply(user, op, both);
            }
            after.set(both.state);
            return both.history;
        };
        if (user.apart != null) {
            // Such a history cannot keep a line that it adds and drops at once, so each change is copied by itself.
            for (Op op : ops) {
                Both both = apply(user, op, new Both(user.apart, user.model.state));
                user.apart = both.history;
                user.shared.update(history -> new dev.reprise.Step<>(both.history, 0));
                user.model.set(both.state);
            }
            return;
        }
        if (bySwap) {
            History<Object> snapshot = user.shared.snapshot();
            require(user.shared.compareAndSet(snapshot, change.apply(snapshot)), "nobody else has changed it");
        } else {
            user.shared.update(history -> new dev.reprise.Step<>(change.apply(history), 0));
        }
        user.model.set(after.get());
    }

    private Both apply(User user, Op op, Both both) {
        History<Object> history = both.history;
        State state = both.state;
        int offset = state.shown().isEmpty() ? -1 : op.number() % state.shown().size();
        return switch (op.kind()) {
            case ADD, ADD_ALL -> {
                boolean many = op.kind() == Op.Kind.ADD_ALL && user.apart == null;
                List<Line> lines = Stream.generate(() -> newLine(Origin.ADDED))
                        .limit(many ? op.number() : 1)
                        .toList();
                List<Entry<Object>> entries =
                        lines.stream().map(line -> entry(line.text())).toList();
                yield new Both(
                        many
                                ? history.addAll(entries).history()
                                : history.add(entries.get(0)).history(),
                        state.adding(lines, rules.now));
            }
            case EDIT -> {
                if (offset < 0) {
                    yield both;
                }
                Line line = state.shown().get(offset);
                int edit = rules.nextNumber();
                rules.editBefore.put(edit, line.edit());
                String text = numberOf(line.text()) + " edit " + edit;
                yield new Both(
                        history.replace(offset, text, Option.none()).history(), state.with(line.with(text, edit)));
            }
            case REMOVE ->
                new Both(
                        history.remove(offset).history(),
                        state.without(line -> offset >= 0
                                && line.id() == state.shown().get(offset).id()));
            case REMOVE_IF -> {
                Predicate<String> goes = text -> numberOf(text) % 3 == op.number() % 3;
                yield new Both(
                        history.removeIf(entry -> goes.test(entry.line())).history(),
                        state.without(line -> goes.test(line.text()) && (user.apart == null || line.droppedAt() < 0)));
            }
            case CLEAR -> new Both(history.clear().history(), state.without(line -> true));
            case STIFLE ->
                new Both(
                        history.stifle(1 + op.number()).history(),
                        state.showing(state.shown(), 1 + op.number(), rules.now));
            case UNSTIFLE ->
                new Both(history.unstifle().history(), state.showing(state.shown(), Model.NO_LIMIT, rules.now));
            case UNDO -> {
                // Any earlier state, so this is a redo too.
                Snapshot snapshot = user.snapshots.get(Math.max(user.snapshots.size() - 1 - op.number(), 0));
                State earlier = snapshot.model.state;
                // A plain history has no text of what it has dropped, so it keeps only what the shared one still has.
                yield new Both(
                        snapshot.history,
                        user.apart == null
                                ? earlier
                                : earlier.without(line -> line.droppedAt() >= 0
                                        && state.all().stream()
                                                .noneMatch(now -> now.id() == line.id() && now.edit() == line.edit())));
            }
        };
    }

    private void push(User user, Place place, Step step) {
        Model.Store store = place.model();
        if (hasTwins(user, store, step)) {
            return;
        }
        user.model.attach(store, rules.now);
        State before = user.model.state;
        boolean succeeded = place.call(step.fault(), step.number() % 2, once(user, step), user.journal::push)
                .isRight();
        require(succeeded || step.fault() != Step.Fault.NONE, "a push fails only if the store does");
        rules.pushed(user.model, before, store, texts(place), succeeded);
    }

    /**
     * Whether a push could save two lines with one text, as after a read. The model could not tell which of them it had
     * saved, and a file could not tell them apart at all, which is a documented limit.
     */
    private boolean hasTwins(User user, Model.Store store, Step step) {
        List<Line> lines = Stream.concat(
                        Stream.of(user.model.state),
                        user.snapshots.stream()
                                .map(snapshot -> snapshot.model.state)
                                .limit(step.ops().isEmpty() ? 0 : Long.MAX_VALUE))
                .flatMap(state -> rules.maySave(user.model, state, store).stream())
                .toList();
        List<Integer> numbers = Stream.concat(
                        store.rows.stream().filter(row -> store.isFile).map(row -> row.text),
                        lines.stream()
                                .collect(Collectors.toMap(Line::id, Line::text, (one, other) -> one))
                                .values()
                                .stream())
                .map(Model::numberOf)
                .toList();
        return numbers.stream().distinct().count() < numbers.size();
    }

    private void pull(User user, Place place, Step step) {
        user.model.attach(place.model(), rules.now);
        // The answer is for the limit and the lines that the history had when it asked.
        List<Op> ops = step.ops().stream()
                .filter(op -> op.kind() != Op.Kind.UNDO && op.kind() != Op.Kind.UNSTIFLE && op.kind() != Op.Kind.STIFLE)
                .toList();
        var pulled = place.call(
                step.fault(),
                place.file() == null ? 0 : step.number() % 2,
                once(user, step.with(ops)),
                user.journal::pull);
        require(pulled.isRight() || step.fault() != Step.Fault.NONE, "a pull fails only if the store does");
        pulled.forEach(report -> rules.pulled(
                user.model,
                place.model(),
                Scratch.lines(user.shared.snapshot()),
                report.read(),
                report.warnings().exists(warning -> warning.kind() == Warning.Kind.AMBIGUOUS)));
    }

    private Runnable once(User user, Step step) {
        var ops = new AtomicReference<>(step.ops());
        return () -> update(user, ops.getAndSet(List.of()), false);
    }

    private void startUser(Place place, Step step) {
        if (users.size() == MOST_USERS) {
            return;
        }
        var model = new Model.User().copy(rules.now);
        History<Object> empty = History.empty();
        if (step.act() == Step.Act.KEEP_APART) {
            new User(SharedHistory.of(empty), model).apart = empty;
            return;
        }
        List<Row> rows = place.model().live();
        int count = Math.min(step.number(), rows.size());
        History<Object> read;
        if (place.file() != null && step.user() % 3 == 0) {
            read = place.file().read(empty).get().history();
        } else if (place.file() != null && step.user() % 3 == 1 && count > 1) {
            read = place.file().readRange(empty, 1, count).get().history();
            rows = rows.subList(1, count);
        } else {
            read = place.asUsersSeeIt().readLast(empty, count).get().history();
            rows = rows.subList(rows.size() - count, rows.size());
        }
        loaded(model, place, rows, Origin.READ);
        new User(SharedHistory.of(read), model);
    }

    private void read(User user, Place place, Step step) {
        List<Row> rows = place.model().live();
        Model.Account account = user.model.account(place.model());
        // A change reaches only the last copy of a row, so a store that takes changes is not read twice.
        if (place.model().takesChanges
                && (account.read >= 0 || rows.stream().anyMatch(row -> user.model.everHad.contains(row.line)))) {
            return;
        }
        if (step.act() == Step.Act.READ_BY_JOURNAL && place.file() != null) {
            user.journal.read(place.file(), entry -> true).get();
            loaded(user.model, place, rows, Origin.PULLED);
            account.read = place.model().revision;
            return;
        }
        int count = Math.min(Math.min(step.number(), rows.size()), user.model.state.limit());
        user.shared.update(history -> step.act() == Step.Act.READ_IN_UPDATE
                ? new dev.reprise.Step<>(
                        place.asUsersSeeIt().readLast(history, count).get().history(), 0)
                : history.addAll(place.asUsersSeeIt()
                        .readLast(History.empty(), count)
                        .get()
                        .history()));
        loaded(user.model, place, rows.subList(rows.size() - count, rows.size()), Origin.READ);
    }

    private void loaded(Model.User user, Place place, List<Row> rows, Origin origin) {
        user.set(user.state.adding(rules.load(rows, origin), rules.now));
        if (!rows.isEmpty()) {
            user.account(place.model()).read =
                    place.file() != null ? rows.get(rows.size() - 1).addedAt : place.model().revision;
        }
    }

    private void export(User user, int count) {
        var target = new MemoryStore<Object>();
        target.append(user.shared.snapshot(), count).get();
        List<Line> shown = user.model.state.shown();
        List<String> expected = shown.subList(Math.max(shown.size() - count, 0), shown.size()).stream()
                .filter(line -> line.origin() != Origin.IN_MEMORY)
                .map(Line::text)
                .toList();
        List<String> exported =
                Scratch.lines(target.readLast(History.empty(), count).get().history());
        require(exported.equals(expected), "an append leaves out only the lines in memory only", exported, expected);
    }

    private void rival(Place place, Step step) {
        Model.Store store = place.model();
        List<Row> rows = store.live();
        if (step.act() == Step.Act.RIVAL_APPENDS) {
            for (int i = 0; i <= step.number(); i++) {
                String text = "" + rules.nextNumber();
                place.store().append(History.ofAll(List.of(entry(text))), 1).get();
                store.add(0, text);
            }
            return;
        }
        boolean trims = step.act() == Step.Act.RIVAL_TRIMS;
        Predicate<String> goes = text -> numberOf(text) % 4 == step.number() % 4;
        (trims ? place.store().truncate(step.number()) : place.store().removeIf(entry -> goes.test(entry.line())))
                .get();
        for (Row row : trims
                ? rows.subList(0, Math.max(rows.size() - step.number(), 0))
                : rows.stream().filter(row -> goes.test(row.text)).toList()) {
            row.gone = true;
            row.deleted = !store.isFile && !(trims && store.forgetsTrimmed);
            row.changedAt = ++store.revision;
        }
    }

    private Line newLine(Origin origin) {
        int id = rules.nextNumber();
        return new Line(id, "" + id, 0, origin, null, -1);
    }

    private static List<String> texts(Place place) {
        return Scratch.lines(place.store());
    }

    private static Entry<Object> entry(String text) {
        return Entry.of(text, Instant.ofEpochSecond(1_700_000_000L + numberOf(text)));
    }
}
