package dev.reprise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.collection.Iterator;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QueryTest {
    private static final History<String> HISTORY = History.<String>ofAll(List.of(
                    Entry.of("git log", Instant.ofEpochSecond(10)).withData("one"),
                    Entry.of("Git digit", Instant.ofEpochSecond(20)).withData("two"),
                    Entry.of("git log"),
                    Entry.of("İ ÉTÉ")))
            .rebase(7)
            .history();

    /** Each hit as its number and its line with the ranges in brackets. */
    private static String find(History<String> history, Query<? super String> query) {
        return history.find(query)
                .map(hit -> hit.number() + " "
                        + hit.ranges()
                                .foldRight(
                                        hit.entry().line(),
                                        (span, line) -> line.substring(0, span.start()) + "[" + span.text() + "]"
                                                + line.substring(span.end())))
                .mkString(", ");
    }

    @Test
    void textAndCase() {
        assertThat(find(HISTORY, Query.prefix("git"))).isEqualTo("9 [git] log, 7 [git] log");
        assertThat(find(
                        HISTORY,
                        Query.substring("git").withCase(Query.Case.SMART).distinct()))
                .isEqualTo("9 [git] log, 8 [Git] di[git]");
        assertThat(find(HISTORY, Query.substring("Git").withCase(Query.Case.SMART)))
                .isEqualTo("8 [Git] digit");
        assertThat(find(HISTORY, Query.substring("éTé").withCase(Query.Case.IGNORE)))
                .isEqualTo("10 İ [ÉTÉ]");
        assertThat(find(HISTORY, Query.prefix("i ").withCase(Query.Case.IGNORE)))
                .isEqualTo("10 [İ ]ÉTÉ");
        assertThat(find(HISTORY, Query.regex(Pattern.compile("g\\St(?= d)|t$")).withCase(Query.Case.SMART)))
                .isEqualTo("8 [Git] digi[t]");
        assertThat(find(HISTORY, Query.regex(Pattern.compile("^(?=g.* D)", Pattern.CASE_INSENSITIVE))))
                .isEqualTo("8 Git digit");
    }

    @Test
    void filtersAndDirection() {
        Query<Object> all = Query.substring("").withDirection(Direction.FORWARD);
        assertThat(find(HISTORY, all.since(Instant.ofEpochSecond(10)))).isEqualTo("7 git log, 8 Git digit");
        assertThat(find(HISTORY, all.since(Instant.ofEpochSecond(11)))).isEqualTo("8 Git digit");
        assertThat(find(HISTORY, all.before(Instant.ofEpochSecond(20)))).isEqualTo("7 git log");
        assertThat(find(HISTORY, Query.fuzzy("").whereData(data -> data.startsWith("tw"))))
                .isEqualTo("8 Git digit");
    }

    @Test
    void fuzzyRanksRunsAndWordStartsFirst() {
        History<String> history = History.of(
                "g gco", "xgco", "git co", "git checkout", "xgxcxo", "g" + "x".repeat(30) + "cxo", "ocg", "xgxcxo");
        assertThat(find(history, Query.fuzzy("gco")))
                .isEqualTo(
                        "1 g [gco], 3 [g]it [co], 2 x[gco], 4 [g]it [c]heck[o]ut, 8 x[g]x[c]x[o], 5 x[g]x[c]x[o], 6 [g]"
                                + "x".repeat(30) + "[c]x[o]");
        assertThat(find(History.of("g xc xc cat oc o"), Query.fuzzy("gco"))).isEqualTo("1 [g] xc xc [c]at [o]c o");
        assertThat(find(History.of("gxxc xc c xc xo"), Query.fuzzy("gco"))).isEqualTo("1 [g]xxc xc [c] xc x[o]");
        assertThat(find(History.of("a😀 B"), Query.fuzzy("A😀b").withCase(Query.Case.IGNORE)))
                .isEqualTo("1 [a😀] [B]");
    }

    @Test
    void eachFuzzyWordMatchesByItselfInAnyOrder() {
        History<String> history =
                History.of("find -mtime 1 -delete", "ls a.tar.gz", "start gzip", "t a r g z", "tar x", "Tar GZ");
        assertThat(find(history, Query.fuzzyWords("delete mtime"))).isEqualTo("1 find -[mtime] 1 -[delete]");
        assertThat(find(history, Query.fuzzyWords(" gz\ttar\n")))
                .isEqualTo("2 ls a.[tar].[gz], 3 s[tar]t [gz]ip, 4 [t] [a] [r] [g] [z]");
        assertThat(find(history, Query.fuzzyWords("Tar gz").withCase(Query.Case.SMART)))
                .isEqualTo("6 [Tar] [GZ]");
        assertThat(find(History.of("star tar"), Query.fuzzyWords("tar ar"))).isEqualTo("1 st[ar] [tar]");
        assertThat(find(history, Query.fuzzy("delete mtime"))).isEmpty();
        assertThat(Query.fuzzyWords(" ")).isEqualTo(Query.all());
    }

    @Test
    void aWordIsBestAtAWordsStartUnlessItStartsWithPunctuation() {
        History<String> history = History.of("a .gz", "a.gz", "agz");
        assertThat(find(history, Query.fuzzyWords(".gz"))).isEqualTo("2 a[.gz], 1 a [.gz]");
        assertThat(find(history, Query.fuzzy(".gz"))).isEqualTo("1 a [.gz], 2 a[.gz]");
        assertThat(find(history, Query.fuzzyWords("gz"))).isEqualTo("2 a.[gz], 1 a .[gz], 3 a[gz]");
    }

    @Test
    void aCharacterStaysBesideTheNextRatherThanMoveToAWordsStart() {
        assertThat(find(History.of("g c xco"), Query.fuzzy("gco"))).isEqualTo("1 [g] c x[co]");
    }

    @Test
    void aRunOutranksScatteredCharacters() {
        History<String> history = History.of("pkgconfig", "git co", "g c o", "xgxcxo");
        assertThat(history.find(Query.fuzzyWords("gco")).map(Hit::offset).toJavaList())
                .containsExactly(0, 1, 2, 3);
    }

    @Test
    void resultsAreLazy() {
        var asked = new AtomicInteger();
        History<String> history =
                History.ofAll(Iterator.range(0, 1000).map(i -> Entry.of("a").withData("x")));
        assertThat(history.find(Query.prefix("a").whereData(data -> asked.incrementAndGet() > 0))
                        .next()
                        .offset())
                .isEqualTo(999);
        assertThat(asked.get()).isEqualTo(1);
    }

    @Test
    void suggestsTheNewestLongerLine() {
        History<Object> history = History.of("git log", "git push", "git", "ls");
        assertThat(history.suggest("git")).containsExactly("git push");
        assertThat(history.suggest("ls")).isEmpty();
        assertThat(history.suggest("")).isEmpty();
    }

    @Test
    void aRegexThatRunsOutOfStackNamesTheEntry() {
        History<Object> long2 = History.of("a", "\"" + "a".repeat(500_000) + "\"");
        assertThatThrownBy(() -> long2.find(Query.regex(Pattern.compile("\"(\\\\.|[^\"])*\"")))
                        .size())
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith("entry 2 ");
    }

    @Test
    void rankingGoesOnPastItsFirstRound() {
        History<Object> many = History.ofAll(IntStream.range(0, 15_000)
                .mapToObj(i -> Entry.of(List.of("axb", "ab", "b").get(i % 3)))
                .toList());
        List<Integer> best = IntStream.range(0, 5000).mapToObj(i -> 3 * i + 1).toList();
        List<Integer> rest = IntStream.range(0, 5000).mapToObj(i -> 3 * i).toList();
        assertThat(many.find(Query.fuzzy("ab").withDirection(Direction.FORWARD))
                        .map(Hit::offset)
                        .toJavaList())
                .isEqualTo(Stream.concat(best.stream(), rest.stream()).toList());
    }
}
