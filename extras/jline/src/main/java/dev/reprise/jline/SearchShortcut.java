package dev.reprise.jline;

import static java.util.Objects.requireNonNull;

import dev.reprise.Direction;
import dev.reprise.History;
import java.lang.ref.WeakReference;
import java.util.Locale;
import org.jline.reader.LineReader;
import org.jline.reader.impl.LineReaderImpl;
import org.jspecify.annotations.Nullable;

/**
 * Lets JLine's own searches use the history's index. JLine tests every entry that an iterator gives it, so during Ctrl-R
 * and the prefix search on Up the iterator leaves out those that cannot match. The prefix search also keeps to the
 * {@link Walk}. The screens and keys stay JLine's.
 */
final class SearchShortcut<D> {
    private final LineReaderImpl reader;
    private final Walk<D> walk;
    /** A prefix of the word that JLine's prefix search is after, which it keeps to itself. */
    private String prefix = "";

    private boolean inPrefixSearch;

    /** JLine's forward prefix search can pass over the first entry that it is given, so that one need not match. */
    private int firstGiven;

    private Internals.@Nullable Search filter;
    private String term = "";
    /** The last search for a term: none of this state's entries above {@code found}, up to {@code from}, has it. */
    private WeakReference<@Nullable Object> searched = new WeakReference<>(null);

    private String searchedTerm = "";
    private int from;
    private int found;

    SearchShortcut(LineReaderImpl reader, Walk<D> walk) {
        this.reader = reader;
        this.walk = walk;
    }

    /**
     * Runs a widget of the prefix search. JLine takes a new word when the line was edited, and may at other times; then what both
     * share is safe. What a program's own widget is after is not known.
     */
    boolean duringPrefixSearch(Hook hook) {
        String line = reader.getBuffer().toString();
        boolean edited =
                !line.contains("\n") && !line.equals(reader.getHistory().current());
        int end = 0;
        while (end < line.length()
                && !Character.isWhitespace(line.charAt(end))
                && (edited || prefix.regionMatches(end, line, end, 1))) {
            end++;
        }
        prefix = hook.isPrograms() ? "" : line.substring(0, end);
        inPrefixSearch = !hook.isPrograms() || walk.hasUser();
        try {
            return hook.original().apply();
        } finally {
            inPrefixSearch = false;
        }
    }

    /** Whether a search is under way for which a new iterator can leave entries out. */
    boolean start() {
        String typed = reader.getSearchTerm();
        term = "";
        filter = null;
        if (inPrefixSearch) {
            firstGiven = -1;
            filter = reader.isSet(LineReader.Option.CASE_INSENSITIVE_SEARCH)
                    ? Internals.Search.ignoringCase(longestAscii(prefix).toLowerCase(Locale.ROOT))
                    : Internals.Search.forPrefix(prefix);
        } else if (typed != null && !typed.contains("\\E")) {
            // JLine quotes the term in a pattern, which "\E" would break out of.
            term = longestAscii(typed).toLowerCase(Locale.ROOT);
            filter = Internals.Search.ignoringCase(term);
        }
        return filter != null;
    }

    /** The last offset up to a given one whose entry may match; or -1. Each key of a search goes on from the one before. */
    @SuppressWarnings("ReferenceEquality") // Only the very same state is known without reading it.
    int lastUpTo(History<D> state, int offset) {
        if (inPrefixSearch) {
            return walk.nearest(state, offset, Direction.BACKWARD, requireNonNull(filter));
        }
        Object entries = Internals.entriesOf(state);
        boolean known = !term.isEmpty() && searched.get() == entries && term.contains(searchedTerm) && offset <= from;
        int start = known ? Math.min(offset, found) : offset;
        found = requireNonNull(filter).from(state, start, Direction.BACKWARD);
        from = offset;
        searchedTerm = term;
        searched = new WeakReference<>(term.isEmpty() ? null : entries);
        return found;
    }

    /** The first offset from a given one on whose entry may match; or the size. */
    int firstFrom(History<D> state, int offset) {
        Internals.Search search = requireNonNull(filter);
        if (inPrefixSearch && firstGiven < 0) {
            firstGiven = walk.nearest(state, offset, Direction.FORWARD, Internals.Search.forAny());
        }
        int first = !inPrefixSearch
                ? search.from(state, offset, Direction.FORWARD)
                : offset <= firstGiven ? firstGiven : walk.nearest(state, offset, Direction.FORWARD, search);
        return first < 0 ? state.size() : first;
    }

    private static String longestAscii(String text) {
        String longest = "";
        for (int start = 0, end = 0; end <= text.length(); end++) {
            if (end == text.length() || text.charAt(end) >= 0x80) {
                longest = end - start > longest.length() ? text.substring(start, end) : longest;
                start = end + 1;
            }
        }
        return longest;
    }
}
