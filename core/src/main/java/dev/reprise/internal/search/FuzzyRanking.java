package dev.reprise.internal.search;

import dev.reprise.Direction;
import dev.reprise.internal.storage.AsciiCase;
import dev.reprise.internal.storage.Page;
import dev.reprise.internal.storage.Survivors;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashSet;
import java.util.PriorityQueue;

/**
 * One run of a fuzzy query. Each round keeps only the next best lines, so a search that wants a few holds only a few.
 * Ties go to the line that is met first, so a round ends once it has enough of the best score there is.
 */
public final class FuzzyRanking {
    private static final int FIRST_ROUND = 24;
    private static final int GROWTH = 64;
    /** Below any score, and far from overflow. */
    private static final long NO_BAR = Long.MIN_VALUE / 2;

    /** The better rank is the greater. */
    private record Rank(long score, int tieBreak) implements Comparable<Rank> {
        @Override
        public int compareTo(Rank other) {
            return score != other.score ? Long.compare(score, other.score) : Integer.compare(tieBreak, other.tieBreak);
        }
    }

    private final FuzzyMatcher matcher;
    private final Survivors survivors;
    private final boolean backward;
    private final boolean skipsRepeats;
    private final long[] scores = new long[Page.CAPACITY];
    private Rank last = new Rank(Long.MAX_VALUE, 0);
    /** How many the next round takes; 0 once none is left. */
    private int count = FIRST_ROUND;

    /** It rules lines out of the survivors. If it skips repeats, a line comes at most once in each round. */
    public FuzzyRanking(FuzzyMatcher matcher, Survivors survivors, Direction direction, boolean skipsRepeats) {
        this.matcher = matcher;
        this.survivors = survivors;
        this.backward = direction == Direction.BACKWARD;
        this.skipsRepeats = skipsRepeats;
    }

    /** The offsets whose lines match, best first. Nothing is read until asked. */
    public Iterator<Integer> offsets() {
        return Iterator.<List<Rank>>iterate(() -> Option.when(count > 0, this::round))
                .flatMap(ranks -> ranks)
                .map(rank -> Math.abs(rank.tieBreak));
    }

    private List<Rank> round() {
        var best = new PriorityQueue<Rank>();
        var lines = new HashSet<String>();
        for (int step = 0; step < survivors.pageCount() && bar(best) < matcher.bestScore(); step++) {
            int page = backward ? survivors.pageCount() - 1 - step : step;
            for (long above = score(page, bar(best)); above != 0; ) {
                int line = Long.numberOfTrailingZeros(backward ? Long.highestOneBit(above) : above);
                above &= ~(1L << line);
                int offset = survivors.start(page) + line;
                var rank = new Rank(scores[line], backward ? offset : -offset);
                if (rank.compareTo(last) < 0
                        && (!skipsRepeats || lines.add(survivors.page(page).line(line)))) {
                    best.add(rank);
                }
                if (best.size() > count) {
                    best.remove();
                }
            }
        }
        count = best.size() < count ? 0 : (int) Math.min((long) GROWTH * count, Integer.MAX_VALUE - 1);
        last = best.isEmpty() ? last : best.element();
        List<Rank> ranks = List.empty();
        while (!best.isEmpty()) {
            ranks = ranks.prepend(best.remove());
        }
        return ranks;
    }

    /** The score that a line must beat. */
    private long bar(PriorityQueue<Rank> best) {
        return best.size() < count ? NO_BAR : best.element().score;
    }

    /** Scores the survivors of a page, and gives the set of those that are above a bar. */
    private long score(int index, long bar) {
        Page<?> page = survivors.page(index);
        FuzzyMatcher.Scan ascii = matcher.new Scan(page.text(), AsciiCase::lower);
        long above = 0;
        for (long rest = survivors.lines(index); rest != 0; rest &= rest - 1) {
            int line = Long.numberOfTrailingZeros(rest);
            scores[line] = page.isAscii(line)
                    ? ascii.score(page.start(line), page.start(line + 1), bar)
                    : score(page.line(line), bar);
            if (scores[line] == FuzzyWord.NO_MATCH) {
                survivors.ruleOut(index, line);
            }
            above |= scores[line] > bar ? 1L << line : 0;
        }
        return above;
    }

    private long score(String line, long bar) {
        return matcher.new Scan(line, LineMatcher::fold).score(0, line.length(), bar);
    }
}
