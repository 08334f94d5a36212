package dev.reprise.jline;

import dev.reprise.Direction;
import dev.reprise.History;
import dev.reprise.UserHistory;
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

    /** The widget {@code set-local-history}. */
    boolean toggle() {
        isLocal = !isLocal;
        return hasUser();
    }

    /** The offset of the line so many before another offset; or -1. */
    int back(History<D> state, int offset, int distance) {
        int at = offset;
        for (int i = 0; i < distance && at >= 0; i++) {
            at = nearest(state, at - 1, Direction.BACKWARD, Internals.Search.forAny());
        }
        return at;
    }

    /** The first offset from a given one on, in a direction, whose line may match; or -1. */
    int nearest(History<D> state, int offset, Direction direction, Internals.Search search) {
        return user != null && isLocal
                ? search.amongOwn(user, state, offset, direction)
                : search.from(state, offset, direction);
    }
}
