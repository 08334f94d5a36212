package dev.reprise;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that makes two histories equal, in JDK types that a JSON library handles with no module: so what is absent is null,
 * and a time is a text. {@link History#state} makes one, and {@link History#restore} checks it. It is stored data, which
 * every later release reads.
 *
 * @param <D> the application's own data on each entry
 * @param version of this form, which is 1
 * @param entries oldest first
 * @param base the number of the oldest entry
 * @param position the cursor, from 0 to the number of entries
 * @param limit the most entries that the history keeps; null unless it is stifled
 * @param search the text of the last {@code !?text?}; empty if there was none, like the next three
 * @param matchedWord the word in which it was found
 * @param old what the last substitution looked for
 * @param replacement what it put in its place
 * @since 0.3.0
 */
public record HistoryState<D>(
        int version,
        List<Item<D>> entries,
        long base,
        int position,
        @Nullable Integer limit,
        String search,
        String matchedWord,
        String old,
        String replacement)
        implements Serializable {
    /** Copies the list. A list or a text that is missing counts as empty, since JSON writers can leave those out. */
    public HistoryState {
        entries = requireNonNullElse(entries, List.<Item<D>>of()).stream()
                .map(item -> requireNonNull(item, "an entry of the state is null"))
                .toList();
        search = requireNonNullElse(search, "");
        matchedWord = requireNonNullElse(matchedWord, "");
        old = requireNonNullElse(old, "");
        replacement = requireNonNullElse(replacement, "");
    }

    /**
     * An {@link Entry}.
     *
     * @param <D> the application's own data
     * @param line the text
     * @param time in ISO 8601, such as {@code 2026-01-31T08:00:00Z}; null if it is not known
     * @param data null if there is none
     */
    public record Item<D>(
            String line, @Nullable String time, @Nullable D data) implements Serializable {
        /** A missing line counts as empty. */
        public Item {
            line = requireNonNullElse(line, "");
        }
    }

    /** The counts alone, since lines can hold secrets. */
    @Override
    public String toString() {
        return "HistoryState[version=" + version + ", size=" + entries.size() + ", base=" + base + ", position="
                + position + ", limit=" + limit + "]";
    }
}
