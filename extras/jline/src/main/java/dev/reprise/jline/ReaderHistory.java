package dev.reprise.jline;

import static java.util.Objects.requireNonNull;

import dev.reprise.Direction;
import dev.reprise.Entry;
import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.UserHistory;
import dev.reprise.jline.internal.SecretGuard;
import dev.reprise.parser.Syntax;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ListIterator;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jline.reader.LineReader;
import org.jline.reader.impl.LineReaderImpl;
import org.jspecify.annotations.Nullable;

/** JLine's {@code History} over a shared one, with this reader's cursor. JLine's index is an entry's number less one. */
final class ReaderHistory<D> implements org.jline.reader.History {
    final LineRecorder<D> recorder;
    final Walk<D> walk;

    private final AdapterOptions<D> options;
    private final SharedHistory<D> shared;
    private final Persistence<D> persistence;
    private final @Nullable SecretGuard guard;
    private @Nullable LineReaderImpl reader;
    private @Nullable Prompt<D> prompt;

    /** From the start of a line until its prompt is drawn, or until anyone asks for an entry. */
    private volatile boolean isLoadDue;

    /** The thread that is at that load, whose listeners may ask too. Any other waits for it at the store's lock. */
    private volatile @Nullable Thread loader;
    /** The state being browsed, so that others' changes do not shift it under the cursor; null at the end. */
    private @Nullable History<D> browsing;

    /** From a key such as Ctrl-O until the next prompt, which the reader fills with the entry at an index. */
    boolean isToFillLine;

    ReaderHistory(AdapterOptions<D> options) {
        this.options = options;
        this.shared = options.shared;
        this.guard = options.secrets == null || options.secretHandling == null
                ? null
                : new SecretGuard(shared, options.secrets, options.secretHandling);
        this.recorder = new LineRecorder<>(options, guard);
        this.persistence = new Persistence<>(options);
        this.walk = new Walk<>(options.user);
    }

    /** Takes over a reader's history and expansion. It loads nothing, since the reader's variables may be set later. */
    void bind(LineReader given) {
        if (!(given instanceof LineReaderImpl impl)) {
            throw new IllegalArgumentException(
                    "not a reader from LineReaderBuilder: " + given.getClass().getName());
        }
        impl.setHistory(this);
        impl.getWidgets()
                .put(LineReader.EXPAND_HISTORY, impl.getBuiltinWidgets().get(LineReader.EXPAND_HISTORY));
        promptOf(impl).renew();
    }

    Prompt<D> promptOf(LineReaderImpl given) {
        if (prompt == null || !given.equals(reader)) {
            reader = given;
            prompt = new Prompt<>(given, this, options);
            persistence.bind(given);
            if (guard != null) {
                guard.follow(options.user != null ? options.user : given.getTerminal());
            }
        }
        return prompt;
    }

    void finishLoading() {
        if (isLoadDue && !Thread.currentThread().equals(loader)) {
            loader = Thread.currentThread();
            try {
                prepareStore();
                persistence.loadIfDue();
            } finally {
                isLoadDue = false;
                loader = null;
            }
        }
    }

    void rehearseSaving() {
        persistence.rehearse();
    }

    /** A word of the entry so many before the cursor, unless a reference to it would be refused. */
    Option<String> word(int distance, int index) {
        History<D> view = view();
        int offset = walk.back(view, view.position(), distance);
        return Option.when(offset >= 0, () -> view.entries().get(offset).line())
                .flatMap(line -> options.syntax.extract(line, index, index))
                .filter(word -> guard == null || guard.allowsWord(word, offset, view, Option.of(options.user)));
    }

    /** From the end, wherever the cursor is. An expansion that is shown before it runs may have a mask. */
    Expansion expand(String line, boolean isShownFirst) {
        Syntax syntax = options.syntax;
        History<D> history = shared.snapshot().toEnd().history();
        UserHistory<D> user = options.user;
        Expansion expansion =
                user == null ? history.expand(line, syntax).result() : Internals.preview(user, history, line, syntax);
        return guard == null
                ? expansion
                : Option.<Expansion>narrow(
                                guard.refusal(line, expansion, history, Option.of(user), syntax, isShownFirst))
                        .getOrElse(expansion);
    }

    void add(Instant time, String line, boolean inMemoryOnly) {
        finishLoading();
        // A store must be in charge before the limit evicts anything.
        persistence.store();
        LineRecorder.Added<D> added = recorder.add(reader, requireNonNull(time), line, inMemoryOnly);
        if (added != null) {
            browsing = null;
            persistence.saveIfDue();
            Consumer<? super dev.reprise.Entry<D>> listener = added.inMemoryOnly() && options.onAddInMemoryOnly != null
                    ? options.onAddInMemoryOnly
                    : options.onAdd;
            if (listener != null) {
                listener.accept(added.entry());
            }
        }
    }

    /** Deletes every entry that has a line, from the store too. The result is what to tell the user. */
    String delete(String line) {
        browsing = null;
        return persistence.delete(entry -> entry.line().equals(line));
    }

    /** For an iterator over a snapshot. Returns that snapshot without the entry. */
    History<D> remove(History<D> view, int offset) {
        shared.update(history -> new Step<>(Internals.without(history, view, offset), offset));
        if (browsing != null) {
            browsing = Internals.without(browsing, view, offset);
        }
        return view.remove(offset).history();
    }

    /** For an iterator over a snapshot. Returns that snapshot with the entry's line replaced. */
    History<D> replace(History<D> view, int offset, String given) {
        String line =
                guard == null ? given : guard.admitInPlace(given, view, offset).getOrNull();
        if (line == null) {
            return view;
        }
        UnaryOperator<History<D>> replace = history -> {
            int at = Internals.offsetIn(history, view, offset);
            return at < 0
                    ? history
                    : history.replace(at, line, history.entries().get(at).data())
                            .history();
        };
        shared.update(history -> new Step<>(replace.apply(history), line));
        browsing = browsing == null ? null : replace.apply(browsing);
        return replace.apply(view);
    }

    @Override
    public void attach(LineReader attaching) {
        if (!attaching.equals(reader)) {
            bind(attaching);
        }
        Prompt<D> current = requireNonNull(prompt);
        current.renew();
        isToFillLine = false;
        recorder.settle(null, "");
        browsing = null;
        persistence.beforePrompt();
        isLoadDue = true;
        if (!Caller.isReaders("readLine") || !current.canDrawFirst()) {
            finishLoading();
        }
    }

    @Override
    public void add(Instant time, String line) {
        add(time, line, false);
    }

    @Override
    public void load() throws IOException {
        prepare();
        persistence.load(recorder.lowestLimit);
        recorder.lowestLimit = shared.snapshot().limit().getOrElse(Integer.MAX_VALUE);
    }

    @Override
    public void save() throws IOException {
        append(null, true);
    }

    @Override
    public void write(@Nullable Path file, boolean incremental) throws IOException {
        finishLoading();
        persistence.write(file, incremental, true);
    }

    @Override
    public void append(@Nullable Path file, boolean incremental) throws IOException {
        finishLoading();
        persistence.write(file, incremental, false);
    }

    @Override
    public void read(@Nullable Path file, boolean checkDuplicates) throws IOException {
        prepare();
        persistence.read(file, checkDuplicates);
    }

    @Override
    public void purge() throws IOException {
        finishLoading();
        browsing = null;
        persistence.purge();
    }

    @Override
    public int size() {
        return view().size();
    }

    @Override
    public int index() {
        History<D> view = view();
        return first(view) + view.position();
    }

    @Override
    public int first() {
        return first(view());
    }

    @Override
    public int last() {
        History<D> view = view();
        return first(view) + view.size() - 1;
    }

    @Override
    public String get(int index) {
        History<D> view = view();
        Option<dev.reprise.Entry<D>> entry = view.get(view.base() + index - first(view));
        if (entry.isEmpty()) {
            throw new IllegalArgumentException("no history entry has the index " + index);
        }
        return entry.get().line();
    }

    @Override
    public ListIterator<Entry> iterator(int index) {
        History<D> view = view();
        int offset = (int) Math.max(0, Math.min((long) index - first(view), view.size()));
        return new EntryIterator<>(
                this, view, first(view), offset, prompt != null && prompt.shortcut.start() ? prompt.shortcut : null);
    }

    @Override
    public String current() {
        return view().current().map(dev.reprise.Entry::line).getOrElse("");
    }

    @Override
    public boolean previous() {
        History<D> view = view();
        return move(view, nearest(view, view.position() - 1, Direction.BACKWARD));
    }

    @Override
    public boolean next() {
        History<D> view = view();
        int next = nearest(view, view.position() + 1, Direction.FORWARD);
        return move(view, next < 0 ? view.size() : next);
    }

    @Override
    public boolean moveToFirst() {
        History<D> view = view();
        return move(view, nearest(view, 0, Direction.FORWARD));
    }

    @Override
    public boolean moveToLast() {
        History<D> view = view();
        return move(view, nearest(view, view.size() - 1, Direction.BACKWARD));
    }

    @Override
    public boolean moveTo(int index) {
        History<D> view = view();
        int offset = isToFillLine ? nearest(view, index - first(view), Direction.FORWARD) : index - first(view);
        return offset < view.size() && (offset == view.position() || move(view, offset));
    }

    @Override
    public void moveToEnd() {
        finishLoading();
        browsing = null;
        // The reader calls it last of all in each line.
        if (prompt != null && !prompt.reader.isReading()) {
            prompt.finish();
        }
    }

    @Override
    public void resetIndex() {
        // The cursor cannot pass the end of the state that it is in.
    }

    /** Before entries come in from a store. */
    private void prepare() {
        finishLoading();
        browsing = null;
        prepareStore();
    }

    private void prepareStore() {
        persistence.store();
        recorder.resize(reader);
    }

    private int nearest(History<D> view, int offset, Direction direction) {
        return walk.nearest(view, offset, direction, Internals.Search.forAny());
    }

    private boolean move(History<D> view, int offset) {
        Step<D, Boolean> step = view.moveTo(offset);
        if (!step.result() || offset == view.position()) {
            return false;
        }
        browsing = step.history();
        return true;
    }

    private History<D> view() {
        finishLoading();
        return browsing != null ? browsing : shared.snapshot().toEnd().history();
    }

    private static int first(History<?> view) {
        return (int) Math.max(0, Math.min(view.base() - 1, Integer.MAX_VALUE - 1L - view.size()));
    }
}
