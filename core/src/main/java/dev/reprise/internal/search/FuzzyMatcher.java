package dev.reprise.internal.search;

import dev.reprise.Direction;
import dev.reprise.Entry;
import dev.reprise.internal.storage.EntryList;
import dev.reprise.internal.storage.Storage;
import dev.reprise.internal.storage.SubstringFinder;
import dev.reprise.parser.Span;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Matches the characters of a text in order, with gaps, and ranks lines by how naturally they do. */
public final class FuzzyMatcher implements LineMatcher {
    private static final int ADJACENT_BONUS = 8;
    private static final int WORD_START_BONUS = 6;
    private static final int MAX_GAP_PENALTY = 10;

    private static final int FIRST_ROUND = 4096;

    private final int[] wanted;
    private final boolean ignoreCase;

    public FuzzyMatcher(String text, boolean ignoreCase) {
        this.wanted = (ignoreCase ? LineMatcher.fold(text) : text).codePoints().toArray();
        this.ignoreCase = ignoreCase;
    }

    @Override
    public Option<List<Span>> ranges(String line) {
        return Option.of(places(line)).map(places -> {
            List<Span> reversed = List.empty();
            int start = places[0];
            for (int i = 0; i < places.length; i++) {
                if (i + 1 == places.length || places[i + 1] != end(places, i)) {
                    reversed = reversed.prepend(new Span(start, line.substring(start, end(places, i))));
                    start = places[Math.min(i + 1, places.length - 1)];
                }
            }
            return reversed.reverse();
        });
    }

    /**
     * The offsets whose lines match, best first and otherwise in a direction. Nothing is read until asked. Each round reads
     * every line and keeps only the next best, so a search that wants a few holds only a few.
     */
    public Iterator<Integer> rank(Storage<?> storage, Direction direction) {
        long[] last = {Long.MIN_VALUE};
        int[] count = {FIRST_ROUND};
        return Iterator.<long[]>iterate(() -> {
                    long[] round = count[0] == 0 ? new long[0] : best(storage, direction, last[0], count[0]);
                    count[0] = round.length < count[0] ? 0 : (int) Math.min(32L * count[0], 1 << 29);
                    last[0] = round.length == 0 ? 0 : round[round.length - 1];
                    return Option.when(round.length > 0, round);
                })
                .flatMap(Iterator::ofAll)
                .map(rank -> direction == Direction.FORWARD ? rank.intValue() : Integer.MAX_VALUE - rank.intValue());
    }

    /** The lowest so many ranks above a given one. A rank is the negated score, and in its low half the place. */
    private long[] best(Storage<?> storage, Direction direction, long after, int count) {
        long[] ranks = new long[Math.min(2 * count, storage.size() + 1)];
        int size = 0;
        int offset = 0;
        for (Entry<?> entry : new EntryList<>(storage)) {
            int[] places = places(entry.line());
            int place = direction == Direction.FORWARD ? offset : Integer.MAX_VALUE - offset;
            long rank = places == null ? after : (long) -score(entry.line(), places) << 32 | place;
            if (rank > after) {
                ranks[size++] = rank;
            }
            if (size == ranks.length) {
                Arrays.sort(ranks);
                size = count;
            }
            offset++;
        }
        Arrays.sort(ranks, 0, size);
        return Arrays.copyOf(ranks, Math.min(size, count));
    }

    /** Where each character is: in one piece if the line has that, else the first match, pulled tight to its end. */
    private int @Nullable [] places(String line) {
        String subject = ignoreCase ? LineMatcher.fold(line) : line;
        int end = 0;
        for (int c : wanted) {
            int at = subject.indexOf(c, end);
            if (at < 0) {
                return null;
            }
            end = at + Character.charCount(c);
        }
        String text = new String(wanted, 0, wanted.length);
        int whole = new SubstringFinder(text).firstIn(subject, 0);
        end = whole < 0 ? end : whole + text.length();
        int[] places = new int[wanted.length];
        for (int i = wanted.length - 1; i >= 0; i--) {
            end = subject.lastIndexOf(wanted[i], end - 1);
            places[i] = end;
        }
        preferWordStarts(subject, places);
        return places;
    }

    /** Moves a character that stands alone back to where it starts a word, as in initials. */
    private void preferWordStarts(String line, int[] places) {
        for (int i = 1; i < places.length; i++) {
            if (!startsWord(line, places[i]) && (i + 1 == places.length || places[i + 1] != end(places, i))) {
                int at = line.indexOf(wanted[i], end(places, i - 1));
                while (at < places[i] && !startsWord(line, at)) {
                    at = line.indexOf(wanted[i], at + 1);
                }
                places[i] = at;
            }
        }
    }

    private static boolean startsWord(String line, int at) {
        return at == 0 || !Character.isLetterOrDigit(line.codePointBefore(at));
    }

    private int score(String line, int[] places) {
        int score = 0;
        for (int i = 0; i < places.length; i++) {
            int gap = i == 0 ? -1 : places[i] - end(places, i - 1);
            if (gap == 0) {
                score += ADJACENT_BONUS;
            } else {
                score += (startsWord(line, places[i]) ? WORD_START_BONUS : 0) - Math.min(gap, MAX_GAP_PENALTY);
            }
        }
        return score;
    }

    private int end(int[] places, int index) {
        return places[index] + Character.charCount(wanted[index]);
    }
}
