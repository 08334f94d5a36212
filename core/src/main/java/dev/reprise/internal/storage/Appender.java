package dev.reprise.internal.storage;

import dev.reprise.Entry;
import dev.reprise.internal.ids.Branch;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.Origin;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Packs many entries for one storage. Under a limit it lets go of the pages that could not be kept. */
public final class Appender<D> {
    /** The second of an entry with no time. */
    public static final long UNDATED = Page.UNDATED;

    private final Storage<D> start;
    private final int limit;
    private final ArrayDeque<Page<D>> pages = new ArrayDeque<>();
    private final PageBuilder<D> page = new PageBuilder<>();
    private @Nullable Branch branch;
    private long nextSerial;
    private long held;
    private long evicted;
    private Origin origin = Origin.ADDED;

    public Appender(Storage<D> start, int limit) {
        this.start = start;
        this.limit = limit;
        this.branch = start.branch();
        this.nextSerial = start.nextSerial();
    }

    /** Sets where all the entries come from, before the first is added. */
    public void setOrigin(Origin from) {
        origin = from;
    }

    public void add(Entry<D> entry) {
        page.add(entry);
        turnFullPage();
    }

    public void addAscii(byte[] bytes, int from, int to, Option<Instant> time) {
        if (time.isEmpty()) {
            addAscii(bytes, from, to, UNDATED, 0);
        } else {
            Instant instant = time.get();
            addAscii(bytes, from, to, instant.getEpochSecond(), instant.getNano());
        }
    }

    public void addAscii(byte[] bytes, int from, int to, long second, int nano) {
        page.addAscii(bytes, from, to, second, nano);
        turnFullPage();
    }

    /** Shares the other's text. */
    public void addAll(Storage<D> other, UnaryOperator<Origin> originOfCopy) {
        turnPage();
        for (Page<D> same : other.allPages()) {
            hold(same.addedAgain(claim(same.size()), originOfCopy));
        }
    }

    /** The storage with every entry so far, less those that {@link #evicted} then counts. */
    public Storage<D> finish() {
        turnPage();
        Storage<D> kept =
                evicted == 0 ? start : start.withoutOldest(start.size()).withEvictions(start.evictions() + evicted());
        return pages.isEmpty() ? kept : kept.appendAll(new ArrayList<>(pages));
    }

    public long evicted() {
        return evicted == 0 ? 0 : start.size() + evicted;
    }

    private void turnFullPage() {
        if (page.isFull()) {
            turnPage();
        }
    }

    private void turnPage() {
        if (page.size > 0) {
            hold(page.finish(claim(page.size), null, origin));
        }
    }

    private EntryId claim(int count) {
        branch = Branch.claim(branch, nextSerial, count);
        nextSerial += count;
        return new EntryId(branch, nextSerial - count);
    }

    private void hold(Page<D> full) {
        pages.addLast(full);
        held += full.size();
        while (pages.size() > 1 && held - pages.getFirst().size() >= limit) {
            held -= pages.getFirst().size();
            evicted += pages.removeFirst().size();
        }
    }
}
