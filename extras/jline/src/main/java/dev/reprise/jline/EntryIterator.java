package dev.reprise.jline;

import dev.reprise.History;
import java.time.Instant;
import java.util.ListIterator;
import java.util.NoSuchElementException;
import org.jline.reader.History.Entry;
import org.jspecify.annotations.Nullable;

/** JLine's iterator over a snapshot. Its changes go to the shared history too. */
final class EntryIterator<D> implements ListIterator<Entry> {
    private record Item(int index, Instant time, String line) implements Entry {
        @Override
        public String toString() {
            return index + ": " + line;
        }
    }

    private final ReaderHistory<D> owner;
    private final int firstIndex;
    /** Set during one of JLine's searches, which need not see the entries that cannot match. */
    private final @Nullable SearchShortcut<D> shortcut;

    private History<D> view;
    private int next;
    /** The offset of the entry that was last returned; -1 if there is none to change. */
    private int last = -1;

    EntryIterator(
            ReaderHistory<D> owner, History<D> view, int firstIndex, int next, @Nullable SearchShortcut<D> shortcut) {
        this.owner = owner;
        this.view = view;
        this.firstIndex = firstIndex;
        this.next = next;
        this.shortcut = shortcut;
    }

    @Override
    public boolean hasNext() {
        if (shortcut != null) {
            next = shortcut.firstFrom(view, next);
        }
        return next < view.size();
    }

    @Override
    public boolean hasPrevious() {
        if (shortcut != null) {
            next = shortcut.lastUpTo(view, next - 1) + 1;
        }
        return next > 0;
    }

    @Override
    public Entry next() {
        Entry entry = at(next);
        next++;
        return entry;
    }

    @Override
    public Entry previous() {
        Entry entry = at(next - 1);
        next--;
        return entry;
    }

    @Override
    public int nextIndex() {
        return next;
    }

    @Override
    public int previousIndex() {
        return next - 1;
    }

    @Override
    public void remove() {
        view = owner.remove(view, returned());
        next = last;
        last = -1;
    }

    @Override
    public void set(Entry entry) {
        view = owner.replace(view, returned(), entry.line());
    }

    @Override
    public void add(Entry entry) {
        throw new UnsupportedOperationException("a history takes new entries only at its end, through add");
    }

    private Entry at(int offset) {
        if (offset < 0 || offset >= view.size()) {
            throw new NoSuchElementException();
        }
        last = offset;
        dev.reprise.Entry<D> entry = view.entries().get(offset);
        return new Item(firstIndex + offset, entry.time().getOrElse(Instant.EPOCH), entry.line());
    }

    private int returned() {
        if (last < 0) {
            throw new IllegalStateException("the iterator has returned no entry since it was made or last removed one");
        }
        return last;
    }
}
