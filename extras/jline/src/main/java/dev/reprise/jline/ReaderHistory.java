package dev.reprise.jline;

import dev.reprise.Entry;
import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.Policy;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.parser.Syntax;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.AbstractList;
import java.util.ListIterator;
import org.jline.reader.LineReader;
import org.jline.reader.impl.ReaderUtils;
import org.jspecify.annotations.Nullable;

/** JLine's {@code History} over a shared one, with this reader's cursor. JLine's index is an entry's number less one. */
final class ReaderHistory<D> implements org.jline.reader.History {
    private final LineReader reader;
    private final Options<D> options;
    private final SharedHistory<D> shared;
    private final Persistence<D> persistence;

    /** The state being browsed, so that others' changes do not shift it under the cursor; none at the end. */
    private Option<History<D>> browsing = Option.none();

    /** An expansion that is on its way to being accepted. */
    private record Pending(String typed, String expanded, Syntax syntax) {}

    private Option<Pending> pending = Option.none();
    private int unsaved;

    ReaderHistory(LineReader reader, Options<D> options) {
        this.reader = reader;
        this.options = options;
        this.shared = options.shared;
        this.persistence = new Persistence<>(reader, options);
    }

    /** From the end, wherever the cursor is. */
    Expansion expand(String line, Syntax syntax) {
        return shared.snapshot().toEnd().history().expand(line, syntax).result();
    }

    void settle(String typed, String expanded, Syntax syntax) {
        pending = Option.some(new Pending(typed, expanded, syntax));
    }

    /** Whether the line starts with an expansion that is already made, and under {@code HISTORY_VERIFY} shown. */
    boolean isSettled(String line) {
        return pending.exists(made -> !made.expanded.isEmpty() && line.startsWith(made.expanded));
    }

    @Override
    public void attach(LineReader ignored) {
        pending = Option.none();
        int size = ReaderUtils.getInt(reader, LineReader.HISTORY_SIZE, -1);
        if (size >= 0 && !shared.snapshot().limit().contains(size)) {
            shared.update(history -> history.stifle(size));
        }
        persistence.attach();
    }

    @Override
    public void add(Instant time, String line) {
        Option<Pending> accepted = pending;
        pending = Option.none();
        browsing = Option.none();
        if (ReaderUtils.getBoolean(reader, LineReader.DISABLE_HISTORY, false)
                || (reader.isSet(LineReader.Option.HISTORY_IGNORE_SPACE) && line.startsWith(" "))) {
            return;
        }
        String text = reader.isSet(LineReader.Option.HISTORY_REDUCE_BLANKS) ? line.trim() : line;
        var entry = new dev.reprise.Entry<>(text, Option.some(time), options.data.get());
        Policy<D> policy = policy();
        shared.update(history -> accepted.fold(
                        () -> history,
                        made -> history.toEnd()
                                .history()
                                .expand(made.typed, made.syntax)
                                .history())
                .add(entry, policy));
        // Even when saving is put off, an entry is saved before the limit can push it out.
        unsaved++;
        if (reader.isSet(LineReader.Option.HISTORY_INCREMENTAL)
                || shared.snapshot().limit().exists(max -> unsaved >= max)) {
            persistence.saveQuietly();
            unsaved = 0;
        }
    }

    private Policy<D> policy() {
        Policy<D> policy = Policy.keepAll().ignoring(entry -> entry.line().isEmpty());
        // In JLine's patterns only the star is special.
        String patterns = ReaderUtils.getString(reader, LineReader.HISTORY_IGNORE, "")
                .replaceAll("\\\\(.)|([?&(\\[])", "\\\\$1$2");
        return (reader.isSet(LineReader.Option.HISTORY_IGNORE_DUPS) ? policy.ignoringRepeats() : policy)
                .ignoringPatterns(patterns);
    }

    @Override
    public void load() throws IOException {
        persistence.load();
    }

    @Override
    public void save() throws IOException {
        persistence.save();
    }

    @Override
    public void write(@Nullable Path file, boolean incremental) throws IOException {
        persistence.write(file, incremental, true);
    }

    @Override
    public void append(@Nullable Path file, boolean incremental) throws IOException {
        persistence.write(file, incremental, false);
    }

    @Override
    public void read(@Nullable Path file, boolean checkDuplicates) throws IOException {
        persistence.read(file, checkDuplicates);
    }

    @Override
    public void purge() throws IOException {
        browsing = Option.none();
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
        return view.get(view.base() + index - first(view))
                .getOrElseThrow(() -> new IllegalArgumentException("no history entry has the index " + index))
                .line();
    }

    @Override
    public ListIterator<Entry> iterator(int index) {
        History<D> view = view();
        int first = first(view);
        var entries = new AbstractList<Entry>() {
            @Override
            public Entry get(int offset) {
                dev.reprise.Entry<D> entry = view.entries().get(offset);
                return new Item(first + offset, entry.time().getOrElse(Instant.EPOCH), entry.line());
            }

            @Override
            public int size() {
                return view.size();
            }
        };
        return entries.listIterator((int) Math.max(0, Math.min((long) index - first, view.size())));
    }

    private record Item(int index, Instant time, String line) implements Entry {}

    @Override
    public String current() {
        return view().current().fold(() -> "", entry -> entry.line());
    }

    @Override
    public boolean previous() {
        History<D> view = view();
        return move(view, view.position() - 1);
    }

    @Override
    public boolean next() {
        History<D> view = view();
        return move(view, view.position() + 1);
    }

    @Override
    public boolean moveToFirst() {
        return move(view(), 0);
    }

    @Override
    public boolean moveToLast() {
        History<D> view = view();
        return move(view, view.size() - 1);
    }

    @Override
    public boolean moveTo(int index) {
        History<D> view = view();
        int offset = index - first(view);
        return offset < view.size() && (offset == view.position() || move(view, offset));
    }

    @Override
    public void moveToEnd() {
        browsing = Option.none();
    }

    @Override
    public void resetIndex() {
        // The cursor cannot pass the end of the state that it is in.
    }

    private boolean move(History<D> view, int offset) {
        Step<D, Boolean> step = view.moveTo(offset);
        if (!step.result() || offset == view.position()) {
            return false;
        }
        browsing = Option.some(step.history());
        return true;
    }

    private History<D> view() {
        return browsing.getOrElse(() -> shared.snapshot().toEnd().history());
    }

    private static int first(History<?> view) {
        return (int) Math.max(0, Math.min(view.base() - 1, Integer.MAX_VALUE - 1L - view.size()));
    }
}
