package dev.reprise.internal.search;

import dev.reprise.parser.Span;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Matches a line that has each of some {@link FuzzyWord}s. Its score is the sum of theirs. */
public final class FuzzyMatcher implements LineMatcher {
    private final FuzzyWord[] words;
    private final long bestScore;

    private FuzzyMatcher(List<FuzzyWord> words) {
        this.words = words.toJavaArray(FuzzyWord[]::new);
        this.bestScore = words.foldLeft(0L, (sum, word) -> sum + word.bestScore());
    }

    /** For a text in which a space is a character like any other. */
    public static FuzzyMatcher ofText(String text, boolean ignoreCase) {
        return new FuzzyMatcher(List.of(new FuzzyWord(text, ignoreCase, 0)));
    }

    public static FuzzyMatcher ofWords(String text, Predicate<String> ignoresCase) {
        List<String> words = List.of(text.split("\\p{javaWhitespace}+", -1))
                .reject(String::isEmpty)
                .distinct();
        // A line with every word whole then outranks any other, even if none of them starts a word there.
        long wholeBonus = FuzzyWord.WORD_START_BONUS * (words.size() + 1L);
        return new FuzzyMatcher(words.map(word -> new FuzzyWord(word, ignoresCase.test(word), wholeBonus))
                .sortBy(word -> -word.rarity));
    }

    @Override
    public Option<List<Span>> ranges(String line) {
        var scan = new Scan(line, LineMatcher::fold);
        List<List<TextRange>> matched =
                List.tabulate(words.length, word -> scan.of(word).matched());
        return Option.when(!matched.exists(List::isEmpty), () -> TextRange.union(matched.flatMap(each -> each), line));
    }

    long bestScore() {
        return bestScore;
    }

    /** Reads the lines of one text from left to right. */
    final class Scan {
        private final String text;
        private final UnaryOperator<String> fold;
        private final FuzzyWord.@Nullable Cursor[] cursors = new FuzzyWord.Cursor[words.length];
        private @Nullable String folded;

        Scan(String text, UnaryOperator<String> fold) {
            this.text = text;
            this.fold = fold;
        }

        /** The score of a line, {@link FuzzyWord#NO_MATCH}, or {@link FuzzyWord#TOO_LOW} unless it is above a bar. */
        long score(int from, int to, long bar) {
            long possible = bestScore;
            for (int word = 0; word < words.length; word++) {
                long ofOthers = possible - words[word].bestScore();
                long score = of(word).score(from, to, bar - ofOthers);
                if (score <= FuzzyWord.TOO_LOW) {
                    return score;
                }
                possible = ofOthers + score;
                if (possible <= bar) {
                    return FuzzyWord.TOO_LOW;
                }
            }
            return possible;
        }

        private FuzzyWord.Cursor of(int word) {
            FuzzyWord.Cursor cursor = cursors[word];
            if (cursor == null) {
                cursor = words[word].new Cursor(words[word].ignoresCase ? folded() : text);
                cursors[word] = cursor;
            }
            return cursor;
        }

        private String folded() {
            if (folded == null) {
                folded = fold.apply(text);
            }
            return folded;
        }
    }
}
