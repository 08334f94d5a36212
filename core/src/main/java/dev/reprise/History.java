package dev.reprise;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import dev.reprise.internal.CoreInternals;
import dev.reprise.internal.ids.EditLog;
import dev.reprise.internal.ids.Origin;
import dev.reprise.internal.interpreter.EntryView;
import dev.reprise.internal.interpreter.ExpansionMemory;
import dev.reprise.internal.interpreter.Interpreter;
import dev.reprise.internal.interpreter.Tracer;
import dev.reprise.internal.saving.Bookkeeping;
import dev.reprise.internal.saving.SaveState;
import dev.reprise.internal.search.TextSearch;
import dev.reprise.internal.storage.Appender;
import dev.reprise.internal.storage.EntryList;
import dev.reprise.internal.storage.PackedText;
import dev.reprise.internal.storage.Reach;
import dev.reprise.internal.storage.Slot;
import dev.reprise.internal.storage.Storage;
import dev.reprise.parser.Line;
import dev.reprise.parser.Quote;
import dev.reprise.parser.Segment;
import dev.reprise.parser.Syntax;
import dev.reprise.parser.internal.Spans;
import dev.reprise.parser.internal.Unparser;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A history list as a value. A change returns a {@link Step} with the new state, and leaves this one as it was.
 *
 * <pre>{@code
 * var history = History.of("tar -czf site.tar.gz /var/www");
 * var step = history.enter("ls -l !!:2", Syntax.GNU);
 * step.result().toRun();  // => Some(ls -l site.tar.gz)
 * step.history().size();  // => 2
 * history.size();         // => 1
 * }</pre>
 *
 * <p>An <em>offset</em> counts from 0. A <em>number</em> is what {@code !n} uses, and counts from {@link #base()}. The
 * cursor is an offset, or {@link #size()} when it is past the newest entry. Two histories are equal when their entries,
 * base, cursor, limit and remembered search and substitution are. Where each entry came from and what has been saved
 * travel with a history, but take no part in that. A history is serializable if its data is, by way of its {@link #state()}.
 *
 * @param <D> the application's own data on each entry
 */
@CheckReturnValue
public final class History<D> implements Iterable<Entry<D>>, Serializable {
    private static final long serialVersionUID = 1;

    private static final int UNSTIFLED = -1;

    /** Leaves more numbers than can ever be used, so that none overflows. */
    static final long MAX_BASE = Long.MAX_VALUE / 2;

    static {
        CoreInternals.supply(new CoreAccess());
    }

    private final transient Storage<D> storage;
    private final transient long base;
    private final transient int position;
    private final transient int limit;
    private final transient ExpansionMemory memory;
    private final transient SaveState<D> saveState;

    private History(
            Storage<D> storage, long base, int position, int limit, ExpansionMemory memory, SaveState<D> saveState) {
        this.storage = storage;
        this.base = base;
        this.position = position;
        this.limit = limit;
        this.memory = memory;
        this.saveState = saveState;
    }

    /** A history with no entries and no limit, whose first entry will be number 1. */
    public static <D> History<D> empty() {
        return new History<>(Storage.empty(), 1, 0, UNSTIFLED, ExpansionMemory.BLANK, SaveState.empty());
    }

    /**
     * A history with no entries that keeps only the newest {@code max}, as after {@link #stifle}.
     *
     * @since 0.3.0
     */
    public static <D> History<D> stifled(int max) {
        return History.<D>empty().stifle(max).history();
    }

    /** A history of lines, oldest first, with the cursor at the end. */
    public static <D> History<D> of(String... lines) {
        return ofAll(Iterator.of(lines).map(Entry::<D>of));
    }

    /** A history of entries, oldest first, with the cursor at the end. */
    public static <D> History<D> ofAll(Iterable<Entry<D>> entries) {
        return History.<D>empty().addAll(entries).history();
    }

    /**
     * The history that a {@link #state()} describes. Its entries count as saved: a push gives them to no store.
     *
     * @throws IllegalArgumentException with the reason, if no history has such a state
     * @since 0.3.0
     */
    public static <D> History<D> restore(HistoryState<D> state) {
        return States.restore(state);
    }

    /**
     * This history in JDK types, to store or to send. {@link #restore} gives an equal one, unless this has had entries that
     * were in memory only. Those are left out, and then so is a remembered search or substitution with a text that no other
     * entry holds.
     *
     * @since 0.3.0
     */
    public HistoryState<D> state() {
        return States.of(this);
    }

    /** How many entries it holds. */
    public int size() {
        return storage.size();
    }

    /** Whether it holds no entry. */
    public boolean isEmpty() {
        return size() == 0;
    }

    /** The number of the oldest entry. */
    public long base() {
        return base;
    }

    /** The most entries that it keeps; none unless it is stifled. */
    public Option<Integer> limit() {
        return Option.when(limit != UNSTIFLED, limit);
    }

    /** The cursor, from 0 to {@link #size()}. */
    public int position() {
        return position;
    }

    /** The entry at the cursor; none at the end. */
    public Option<Entry<D>> current() {
        return at(position);
    }

    /**
     * The entry with a <em>number</em>, as {@code !n} finds it. {@link #remove} and {@link #replace} take an offset,
     * so {@code remove(1)} does not remove {@code get(1)}: {@link #offsetOf} converts. By offset, use {@link #entries()}.
     */
    public Option<Entry<D>> get(long number) {
        return number < base ? Option.none() : at(number - base);
    }

    /**
     * The offset of the entry with a number; none if there is no such entry.
     *
     * @since 0.3.0
     */
    public Option<Integer> offsetOf(long number) {
        return Option.when(number >= base && number - base < size(), (int) (number - base));
    }

    /** The entries by offset: a read-only view, made in constant time. */
    public java.util.List<Entry<D>> entries() {
        return new EntryList<>(storage);
    }

    /** The entries, oldest first. */
    @Override
    public java.util.Iterator<Entry<D>> iterator() {
        return entries().iterator();
    }

    /**
     * The entries, oldest first.
     *
     * @since 0.2.0
     */
    public Stream<Entry<D>> stream() {
        return entries().stream();
    }

    /** The size of all the lines in UTF-8. */
    public long totalBytes() {
        return Iterator.ofAll(this)
                .foldLeft(0L, (sum, entry) -> sum + entry.line().getBytes(UTF_8).length);
    }

    /** Adds a line with no time or data, as {@link #add(Entry)} does. */
    public Step<D, Option<Long>> add(String line) {
        return add(Entry.of(line));
    }

    /**
     * Adds an entry, drops the oldest if the history is full, and puts the cursor at the end. The result is the entry's
     * number; none if the limit is 0.
     */
    public Step<D, Option<Long>> add(Entry<D> entry) {
        requireNonNull(entry, "entry");
        if (limit == 0) {
            return new Step<>(this, Option.none());
        }
        int evicted = size() == limit ? 1 : 0;
        Storage<D> longer = storage.withoutOldest(evicted).append(entry);
        return new Step<>(
                new History<>(
                        longer, base + evicted, longer.size(), limit, memory, saveState.evicting(storage, evicted)),
                Option.some(base + size()));
    }

    /** Adds an entry if the policy keeps it. The cursor goes to the end either way. */
    public Step<D, Option<Long>> add(Entry<D> entry, Policy<? super D> policy) {
        if (!policy.keeps(entry, storage)) {
            return new Step<>(withPosition(size()), Option.none());
        }
        return (policy.erasesDuplicates() ? withStorage(storage.removeLine(entry.line())) : this).add(entry);
    }

    /**
     * Adds entries in order, faster than one by one; those of another history are not even copied, and still know
     * where they came from. The result is how many were given.
     */
    public Step<D, Integer> addAll(Iterable<Entry<D>> entries) {
        Builder<D> builder = toBuilder();
        if (entries instanceof History<D> other) {
            builder.appender.addAll(other.storage, Origin::copied);
            History<D> all = builder.build();
            Bookkeeping both =
                    other.saveState.bookkeeping().copiedInto(all.saveState.bookkeeping(), other.storage, all.storage);
            return new Step<>(all.with(all.saveState.with(both)), other.size());
        }
        int count = 0;
        for (Entry<D> entry : entries) {
            builder.add(entry);
            count++;
        }
        return new Step<>(builder.build(), count);
    }

    /** A builder that adds to this history, for readers of large files. */
    public Builder<D> toBuilder() {
        return new Builder<>(this);
    }

    /** Sets the time of the newest entry. The result is that entry as stamped. */
    public Step<D, Option<Entry<D>>> stamp(Instant time) {
        Option<Entry<D>> stamped = at(size() - 1L).map(entry -> entry.withTime(time));
        return new Step<>(stamped.isEmpty() ? this : withStorage(storage.replace(size() - 1, stamped.get())), stamped);
    }

    /**
     * Gives the entry at an <em>offset</em> another line and data, keeping its time. The result is the old entry. For a
     * number, as {@link #get} takes, use {@link #offsetOf} first.
     */
    public Step<D, Option<Entry<D>>> replace(int offset, String line, Option<D> data) {
        Option<Entry<D>> old = at(offset);
        return old.isEmpty()
                ? new Step<>(this, old)
                : new Step<>(
                        withStorage(storage.replace(
                                offset, new Entry<>(line, old.get().time(), data))),
                        old);
    }

    /**
     * Changes the newest entry that meets a condition, as to record how its command ended. The result is that entry as it
     * was. It needs no offset, so other threads cannot shift it, and the entry is not saved to a file a second time.
     *
     * @since 0.2.0
     */
    public Step<D, Option<Entry<D>>> updateLast(Predicate<? super Entry<D>> condition, UnaryOperator<Entry<D>> change) {
        for (int offset = size() - 1; offset >= 0; offset--) {
            Entry<D> old = storage.get(offset);
            if (condition.test(old)) {
                Entry<D> changed = requireNonNull(change.apply(old), "the changed entry");
                return new Step<>(
                        changed.equals(old) ? this : withStorage(storage.replace(offset, changed)), Option.some(old));
            }
        }
        return new Step<>(this, Option.none());
    }

    /**
     * Converts the data of every entry that has any. The numbers, limit, cursor and remembered search and substitution
     * stay, and so does what counts as saved. The result is how many entries had data.
     *
     * @since 0.2.0
     */
    public <E> Step<E, Integer> mapData(Function<? super D, ? extends E> function) {
        Function<Entry<D>, Entry<E>> change = entry -> entry.data().isEmpty()
                ? new Entry<>(entry.line(), entry.time(), Option.none())
                : entry.<E>withData(function.apply(entry.data().get()));
        EditLog log = storage.editsOfAll();
        SaveState<E> mapped = saveState.with(saveState.queue().with(queued().map(change, log)));
        return new Step<>(
                new History<>(storage.map(change, log), base, position, limit, memory, mapped),
                Iterator.ofAll(this).count(entry -> entry.data().isDefined()));
    }

    /**
     * Removes the entry at an <em>offset</em>, which is the result. For a number, as {@link #get} takes, use {@link #offsetOf}
     * first. Later entries get lower numbers; the cursor keeps its offset, but never passes the end.
     */
    public Step<D, Option<Entry<D>>> remove(int offset) {
        Option<Entry<D>> removed = at(offset);
        return new Step<>(removed.isEmpty() ? this : withStorage(storage.remove(offset)), removed);
    }

    /**
     * Removes the entries from offset {@code first} to {@code last}, both included as in GNU. The result is how many;
     * 0 unless both exist and are in order.
     */
    public Step<D, Integer> removeRange(int first, int last) {
        return removal(first < 0 || last < first || last >= size() ? storage : storage.removeRange(first, last + 1));
    }

    /**
     * Removes every entry that meets a condition. The result is how many. In a history with a journal it then also removes
     * those that the limit has dropped and that wait to be saved, which the result does not count.
     */
    public Step<D, Integer> removeIf(Predicate<? super Entry<D>> condition) {
        Storage<D> rest = storage.removeIf(condition);
        Storage<D> restQueued = queued().removeIf(condition);
        return restQueued.size() == queued().size()
                ? removal(rest)
                : new Step<>(withEntries(restQueued, rest), size() - rest.size());
    }

    /**
     * Removes every entry, and any dropped ones that wait to be saved, and starts the numbers again at 1. The limit stays.
     * As in GNU, so do the remembered search and substitution, which can hold text of the entries: {@link #forget} wipes
     * them. The result is how many entries it had.
     */
    public Step<D, Integer> clear() {
        return new Step<>(new History<>(storage.cleared(), 1, 0, limit, memory, saveState.cleared()), size());
    }

    /**
     * Wipes the remembered search and substitution. The result is whether there was any.
     *
     * @since 0.3.0
     */
    public Step<D, Boolean> forget() {
        return new Step<>(withMemory(ExpansionMemory.BLANK), !memory.isSameAs(ExpansionMemory.BLANK));
    }

    /**
     * The entries that another state has gained, lost or changed. States are <em>related</em> if changes have led to both from
     * one {@code History} in this JVM. Then it knows which entry is which, and skips what they share. Otherwise it compares by
     * value, in about linear time, and an entry counts as changed if it has kept its place and either its line or its time.
     *
     * @since 0.3.0
     */
    public Diff<D> diff(History<D> after) {
        return new Diff<>(this, requireNonNull(after, "after"));
    }

    /**
     * Takes the changes of a diff back, and leaves later ones alone: its added entries go, its removed ones return to their
     * places, and its changed ones are as before. An entry that has changed again since stays as it is now. An added one that
     * has been removed or dropped since is not counted. A removed one stays out if all before it have since been dropped or
     * cleared. The limit applies as always, and the cursor goes to the end. The result is how many entries were taken back.
     *
     * @since 0.3.0
     */
    public Step<D, Integer> revert(Diff<D> diff) {
        return new Revert<>(diff, this).step();
    }

    /**
     * Keeps only the newest {@code max} entries from now on; a negative limit counts as 0. Survivors keep their
     * numbers, and the cursor goes to the end. The result is how many were dropped.
     */
    public Step<D, Integer> stifle(int max) {
        History<D> stifled = trimmed(storage, base, Math.max(max, 0), saveState);
        return new Step<>(stifled, size() - stifled.size());
    }

    /** Lifts the limit. The result is the old one. */
    public Step<D, Option<Integer>> unstifle() {
        return new Step<>(new History<>(storage, base, position, UNSTIFLED, memory, saveState), limit());
    }

    /**
     * Gives the oldest entry another number, and the rest the numbers after it. The result is the old base.
     *
     * @throws IllegalArgumentException unless the number is from 0 to {@code Long.MAX_VALUE / 2}
     */
    public Step<D, Long> rebase(long number) {
        if (number < 0 || number > MAX_BASE) {
            throw new IllegalArgumentException("the base must be from 0 to " + MAX_BASE + ": " + number);
        }
        return new Step<>(new History<>(storage, number, position, limit, memory, saveState), base);
    }

    /** Puts the cursor past the newest entry. The result is that position. */
    public Step<D, Integer> toEnd() {
        return new Step<>(withPosition(size()), size());
    }

    /** Puts the cursor at an offset from 0 to {@link #size()}. The result is false, and nothing moves, for others. */
    public Step<D, Boolean> moveTo(int offset) {
        boolean valid = offset >= 0 && offset <= size();
        return new Step<>(valid ? withPosition(offset) : this, valid);
    }

    /** Moves the cursor back. The result is the entry there; none, with no move, at the oldest. */
    public Step<D, Option<Entry<D>>> previous() {
        return new Step<>(moveTo(position - 1).history(), at(position - 1L));
    }

    /** Moves the cursor forward, as far as the end. The result is the entry there. */
    public Step<D, Option<Entry<D>>> next() {
        return new Step<>(moveTo(position + 1).history(), at(position + 1L));
    }

    /**
     * Moves the cursor to the nearest entry that contains a text, starting with the current one. An empty text is never
     * found.
     */
    public Step<D, Option<Match>> search(String text, Direction direction) {
        return movedTo(searchFrom(text, direction, position));
    }

    /** As {@link #search}, for an entry that starts with the text. */
    public Step<D, Option<Match>> searchPrefix(String text, Direction direction) {
        return movedTo(TextSearch.prefix(storage, text, direction, position));
    }

    /**
     * As {@link #search}, but starts at an offset and moves nothing. As in GNU, an offset that {@link #moveTo} would
     * refuse starts at the cursor.
     */
    public Option<Match> searchFrom(String text, Direction direction, int offset) {
        return TextSearch.substring(storage, text, direction, moveTo(offset).history().position);
    }

    /** The entries that a query matches, wherever the cursor is. Each is found when it is asked for. */
    public Iterator<Hit<D>> find(Query<? super D> query) {
        return query.run(this);
    }

    /** The newest line that starts with what is typed and goes on beyond it; none if nothing is typed. */
    public Option<String> suggest(String typed) {
        return typed.isEmpty()
                ? Option.none()
                : find(Query.prefix(typed)).map(hit -> hit.entry().line()).find(line -> !line.equals(typed));
    }

    /** Expands a line under {@link Syntax#GNU}. */
    public Step<D, Expansion> expand(String line) {
        return expand(line, Syntax.GNU);
    }

    /**
     * Replaces the references in a line, without adding it. The new state remembers the last search and substitution,
     * even after a failure. Searches go back from the cursor, and leave it where it is.
     */
    public Step<D, Expansion> expand(String line, Syntax syntax) {
        return evaluate(syntax.parse(line), syntax, storage, null);
    }

    /**
     * The second half of {@link #expand(String, Syntax)}, for a line that was parsed, rewritten or built by hand. Its nodes
     * decide the outcome, and only a literal takes its text from its span. An error quotes a node as {@link Syntax#unparse}
     * spells it. If a factory has made any node, the error's span is a place in that text, and otherwise the node's own.
     *
     * @since 0.2.0
     */
    public Step<D, Expansion> evaluate(Line line, Syntax syntax) {
        Step<D, Expansion> step = evaluate(line, syntax, storage, null);
        if (!(step.result() instanceof Expansion.Failed)) {
            return step;
        }
        Line spelled = new Unparser(syntax).spelled(line);
        return evaluate(spelled, syntax, storage, null)
                .map(outcome -> outcome instanceof Expansion.Failed failed
                        ? new Expansion.Failed(failed.text(), failed.reason(), Spans.own(failed.span(), spelled, line))
                        : outcome);
    }

    /** Expands a line and adds the outcome, unless it fails: what a shell does with each line typed. */
    public Step<D, Expansion> enter(String line, Syntax syntax) {
        return enter(Entry.of(line), syntax, Policy.keepAll());
    }

    /** As {@link #enter(String, Syntax)}, keeping the time and data of the typed entry, under a policy. */
    public Step<D, Expansion> enter(Entry<D> typed, Syntax syntax, Policy<? super D> policy) {
        Step<D, Expansion> step = expand(typed.line(), syntax);
        if (step.result() instanceof Expansion.Failed) {
            return step;
        }
        var expanded = new Entry<>(step.result().text(), typed.time(), typed.data());
        return new Step<>(step.history().add(expanded, policy).history(), step.result());
    }

    /** How a line would expand, reference by reference. */
    public Explanation explain(String line, Syntax syntax) {
        return explain(line, syntax, storage);
    }

    /** Looks up the event designator at an index of a line, under {@link Syntax#GNU}. */
    public Step<D, Recall> event(String line, int index) {
        return event(line, index, Quote.NONE, Syntax.GNU);
    }

    /**
     * Looks up the event designator at an index of a line: {@code get_history_event}.
     *
     * @param closing a quotation whose closing character also ends the text of {@code !text}
     */
    public Step<D, Recall> event(String line, int index, Quote closing, Syntax syntax) {
        return syntax.parseEvent(line, index, closing)
                .fold(() -> new Step<>(this, new Recall(Option.none(), index)), event -> {
                    Interpreter interpreter = interpreter(syntax, storage, null);
                    Option<String> found = interpreter.lookUp(event);
                    return new Step<>(
                            withMemory(interpreter.memory()),
                            new Recall(found, event.span().end()));
                });
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Versions often share their storage, and then need not be read.
    public boolean equals(@Nullable Object other) {
        return other instanceof History<?> that
                && base == that.base
                && position == that.position
                && limit == that.limit
                && memory.equals(that.memory)
                && size() == that.size()
                && (storage == that.storage || entries().equals(that.entries()));
    }

    @Override
    public int hashCode() {
        return Objects.hash(base, position, limit, memory, entries());
    }

    /** The counts alone: lines can hold secrets, and this ends up in logs. */
    @Override
    public String toString() {
        return "History[size=" + size() + ", base=" + base + ", position=" + position
                + limit().map(max -> ", limit=" + max).getOrElse("") + "]";
    }

    private Object writeReplace() {
        return new SerialForm.OfHistory<>(state());
    }

    @SuppressWarnings("UnusedVariable") // Serialization finds it by this signature.
    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("a history is read only from its state");
    }

    ExpansionMemory memory() {
        return memory;
    }

    Storage<D> storage() {
        return storage;
    }

    SaveState<D> saveState() {
        return saveState;
    }

    /** The evicted entries that are kept until they are saved. */
    Storage<D> queued() {
        return saveState.queue().entries();
    }

    /** Whether nothing but saving has happened between the two. Comparing the entries would take time in proportion to them. */
    @SuppressWarnings("ReferenceEquality")
    boolean isSameState(History<D> that) {
        return storage == that.storage
                && memory == that.memory
                && base == that.base
                && position == that.position
                && limit == that.limit;
    }

    @SuppressWarnings("ReferenceEquality")
    History<D> with(SaveState<D> next) {
        return next == saveState ? this : new History<>(storage, base, position, limit, memory, next);
    }

    History<D> withStorage(Storage<D> changed) {
        return new History<>(changed, base, Math.min(position, changed.size()), limit, memory, saveState);
    }

    /** It is another state even if only the queued entries differ, so that no update can bring a removed one back. */
    @SuppressWarnings("ReferenceEquality")
    History<D> withEntries(Storage<D> queued, Storage<D> entries) {
        return queued == queued()
                ? withStorage(entries)
                : withStorage(entries.afterRemovalInFront())
                        .with(saveState.with(saveState.queue().with(queued)));
    }

    History<D> extended(Storage<D> longer, long skipped) {
        return trimmed(longer, base + skipped, limit, saveState);
    }

    History<D> withMemory(ExpansionMemory changed) {
        return changed.isSameAs(memory) ? this : new History<>(storage, base, position, limit, changed, saveState);
    }

    /** With some removed entries to be deleted from the stores too. */
    History<D> retracting(List<Slot<D>> slots) {
        return with(saveState.with(saveState.bookkeeping().retracting(slots)));
    }

    /** An addition, whose result is the entry's number if it was made, as one that is never to be saved. */
    static <D> Step<D, Option<Long>> inMemoryOnly(Step<D, Option<Long>> added) {
        History<D> history = added.history();
        return added.result().isEmpty()
                ? added
                : new Step<>(history.withStorage(history.storage.withNewestInMemoryOnly()), added.result());
    }

    Explanation explain(String line, Syntax syntax, Reach<D> reach) {
        var tracer = new Tracer();
        Expansion expansion =
                evaluate(syntax.parse(line), syntax, reach, tracer).result();
        return new Explanation(line, tracer.traces(), expansion);
    }

    /** Most lines are one literal, and need no interpreter. Null for the others. */
    static @Nullable Expansion withoutLookUp(Line line) {
        List<Segment> segments = line.segments();
        if (segments.isEmpty()) {
            return new Expansion.Unchanged("");
        }
        return segments.tail().isEmpty() && segments.head() instanceof Segment.Literal literal
                ? new Expansion.Unchanged(literal.span().text())
                : null;
    }

    Step<D, Expansion> evaluate(Line line, Syntax syntax, Reach<D> reach, @Nullable Tracer tracer) {
        Expansion plain = withoutLookUp(line);
        if (plain != null) {
            return new Step<>(this, plain);
        }
        Interpreter interpreter = interpreter(syntax, reach, tracer);
        Expansion expansion = interpreter.evaluate(line.segments());
        return new Step<>(withMemory(interpreter.memory()), expansion);
    }

    private Option<Entry<D>> at(long offset) {
        return offset >= 0 && offset < size() ? Option.some(storage.get((int) offset)) : Option.none();
    }

    private Interpreter interpreter(Syntax syntax, Reach<D> reach, @Nullable Tracer tracer) {
        return new Interpreter(new EntryView(reach, base, position), memory, syntax, tracer);
    }

    private Step<D, Option<Match>> movedTo(Option<Match> match) {
        return new Step<>(match.isEmpty() ? this : withPosition(match.get().offset()), match);
    }

    private Step<D, Integer> removal(Storage<D> rest) {
        int removed = size() - rest.size();
        return new Step<>(removed == 0 ? this : withStorage(rest), removed);
    }

    private History<D> withPosition(int offset) {
        return offset == position ? this : new History<>(storage, base, offset, limit, memory, saveState);
    }

    /** With the newest entries that a limit allows, and the cursor at the end. */
    private History<D> trimmed(Storage<D> all, long first, int max, SaveState<D> before) {
        int evicted = max == UNSTIFLED ? 0 : Math.max(all.size() - max, 0);
        return new History<>(
                all.withoutOldest(evicted),
                first + evicted,
                all.size() - evicted,
                max,
                memory,
                before.evicting(all, evicted));
    }

    /**
     * Adds many entries without making a history for each. Unlike all else here it is mutable, and for one thread. For
     * a stifled history it holds little more than the entries that will be kept.
     *
     * @param <D> the application's own data on each entry
     */
    public static final class Builder<D> {
        private final History<D> start;
        final Appender<D> appender;

        private Builder(History<D> start) {
            this.start = start;
            long kept = start.limit == UNSTIFLED
                    ? Integer.MAX_VALUE
                    : (long) start.limit + start.saveState.queue().room();
            this.appender = new Appender<>(start.storage, (int) Math.min(kept, Integer.MAX_VALUE));
        }

        /** Adds an entry. */
        @CanIgnoreReturnValue
        public Builder<D> add(Entry<D> entry) {
            appender.add(entry);
            return this;
        }

        /** Adds the line whose UTF-8 bytes are from {@code from} up to {@code to}; an ASCII line is only copied. */
        @CanIgnoreReturnValue
        public Builder<D> addUtf8(byte[] bytes, int from, int to, Option<Instant> time) {
            Objects.checkFromToIndex(from, to, bytes.length);
            if (!PackedText.isAscii(bytes, from, to)) {
                return add(new Entry<>(new String(bytes, from, to - from, UTF_8), time, Option.none()));
            }
            appender.addAscii(bytes, from, to, time);
            return this;
        }

        /** The history as if each entry so far had been given to {@link History#add(Entry)}. */
        public History<D> build() {
            Storage<D> all = appender.finish();
            SaveState<D> saveState = start.saveState.evicting(start.storage, appender.evicted() > 0 ? start.size() : 0);
            return start.limit == 0
                    ? start
                    : start.trimmed(all, start.base + appender.evicted(), start.limit, saveState);
        }
    }
}
