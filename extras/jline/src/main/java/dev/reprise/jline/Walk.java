package dev.reprise.jline;

import dev.reprise.Direction;
import dev.reprise.History;
import dev.reprise.UserHistory;
import org.jline.reader.LineReader;
import org.jspecify.annotations.Nullable;

/** The lines that one reader's Up and Down keys visit: its user's own, or all. */
final class Walk<D> {
    private final @Nullable UserHistory<D> user;
    private boolean isLocal = true;

    Walk(@Nullable UserHistory<D> user) {
        this.user = user;
    }

    boolean hasUser() {
        return user != null;
    }

    /** JLine names this widget, and does not implement it. */
    void bind(LineReader reader) {
        if (user != null) {
            reader.getWidgets().put(LineReader.SET_LOCAL_HISTORY, () -> {
                isLocal = !isLocal;
                return true;
            });
        }
    }

    /** The first offset from a given one on, in a direction, whose line may match; or -1. */
    int nearest(History<D> state, int offset, Direction direction, Internals.Search search) {
        return user != null && isLocal
                ? search.amongOwn(user, state, offset, direction)
                : search.from(state, offset, direction);
    }
}
