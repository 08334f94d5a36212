package dev.reprise;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.reprise.internal.ids.IdSet;
import io.vavr.collection.List;

/**
 * A record of which entries have been dealt with, such as saved to a file. It follows each act of adding and not the
 * text, so it stays right through stifling, removal, undo and redo, and a line typed twice counts twice. An entry that
 * is replaced or stamped stays seen. It holds no text, and means nothing outside this JVM.
 */
@CheckReturnValue
public final class Seen {
    private static final Seen NOTHING = new Seen(IdSet.EMPTY);

    private final IdSet ids;

    private Seen(IdSet ids) {
        this.ids = ids;
    }

    /** The record of no entry. */
    public static Seen nothing() {
        return NOTHING;
    }

    /** This record and every entry of a history. */
    public Seen with(History<?> history) {
        return new Seen(ids.with(history.storage()));
    }

    /** The entries of a history that are not in this record, oldest first. */
    public <D> List<Entry<D>> unseenIn(History<D> history) {
        return List.ofAll(ids.missing(history.storage(), 0, history.size() - 1))
                .flatMap(range -> history.entries().subList(range.first(), range.last() + 1));
    }
}
