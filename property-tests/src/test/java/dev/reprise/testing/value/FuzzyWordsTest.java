package dev.reprise.testing.value;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Direction;
import dev.reprise.History;
import dev.reprise.Hit;
import dev.reprise.Query;
import dev.reprise.parser.Span;
import dev.reprise.testing.support.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FuzzyWordsTest {
    private static final List<String> QUERIES =
            List.of(("delete mtime,jpg find size,tar gz,grep recursive,chmod 755,ssh port,"
                            + "rsync exclude,sort uniq count,empty directories,xargs rm,du sort head,sed replace,awk print,"
                            + "kill ps grep,mount bind,diff sort,name php exec,date seconds,maxdepth type,chown www")
                    .split(",", -1));

    /** The oracle for the order is a history of two lines, which needs no page, round or bar. */
    @Property(seed = "1", tries = 300)
    void aRankingHasEachMatchingLineInTheOrderOfAnyTwo(
            @ForAll @Size(max = 300)
                    List<@Chars({'a', 'b', 'B', 'é', 'É', ' ', '-'}) @StringLength(max = 12) String> lines,
            @ForAll @Chars({'a', 'b', 'B', 'é', ' '}) @StringLength(min = 1, max = 6) String text,
            @ForAll Direction direction) {
        Query<Object> query = Query.fuzzyWords(text).withCase(Query.Case.SMART).withDirection(direction);
        History<Object> history = History.of(lines.toArray(String[]::new));
        List<Hit<Object>> hits = history.find(query).toJavaList();

        assertThat(hits.stream().map(Hit::offset).sorted())
                .isEqualTo(IntStream.range(0, lines.size())
                        .filter(offset ->
                                words(text).allMatch(word -> hasInOrder(folded(lines.get(offset), word), word)))
                        .boxed()
                        .toList());
        for (int i = 1; i < hits.size(); i++) {
            String[] pair = Stream.of(hits.get(i - 1), hits.get(i))
                    .sorted(Comparator.comparing(Hit::offset))
                    .map(hit -> hit.entry().line())
                    .toArray(String[]::new);
            assertThat(History.of(pair).find(query).next().offset())
                    .isEqualTo(hits.get(i - 1).offset() < hits.get(i).offset() ? 0 : 1);
        }
        assertThat(hits)
                .isSortedAccordingTo(
                        Comparator.comparing(hit -> !holdsEachWord(hit.entry().line(), text)));
        assertThat(hits)
                .allSatisfy(hit ->
                        assertThat(hit.ranges().asJava()).isSortedAccordingTo(Comparator.comparing(Span::start)));
        assertThat(history.find(query.distinct()).toJavaList())
                .isEqualTo(history.find(query)
                        .distinctBy(hit -> hit.entry().line())
                        .toJavaList());
    }

    @Test
    void theTopFiveHoldEveryWordAsOftenAsFzfsDo(@TempDir Path home) throws IOException {
        Needs.program("fzf");
        List<String> corpus =
                Needs.reference("corpus/nl2bash.txt").stream().distinct().toList();
        Path input = Files.write(home.resolve("corpus"), corpus);
        History<Object> history = History.of(corpus.toArray(String[]::new));
        long ours = 0;
        long theirs = 0;
        for (String text : QUERIES) {
            var fzf = new ProcessBuilder("fzf", "--scheme=history", "--tac", "--filter", text)
                    .redirectInput(input.toFile());
            fzf.environment().keySet().removeIf(name -> name.startsWith("FZF"));
            long ofFzf = wholeAmongFive(new String(fzf.start().getInputStream().readAllBytes(), UTF_8).lines(), text);
            long ofQuery = wholeAmongFive(
                    history.find(Query.fuzzyWords(text).withCase(Query.Case.SMART))
                            .map(hit -> hit.entry().line())
                            .toJavaStream(),
                    text);
            assertThat(ofQuery).as(text).isGreaterThanOrEqualTo(ofFzf);
            ours += ofQuery;
            theirs += ofFzf;
        }
        System.out.println("REPORT top five with every word: " + ours + ", fzf " + theirs);
        assertThat(theirs).isGreaterThan(50);
    }

    private static long wholeAmongFive(Stream<String> lines, String text) {
        return lines.limit(5).filter(line -> holdsEachWord(line, text)).count();
    }

    private static boolean holdsEachWord(String line, String text) {
        return words(text).allMatch(word -> folded(line, word).contains(word));
    }

    private static Stream<String> words(String text) {
        return Stream.of(text.split(" ", -1));
    }

    private static String folded(String line, String word) {
        return word.equals(word.toLowerCase(Locale.ROOT)) ? line.toLowerCase(Locale.ROOT) : line;
    }

    private static boolean hasInOrder(String line, String word) {
        return word.isEmpty()
                || (line.indexOf(word.charAt(0)) >= 0
                        && hasInOrder(line.substring(line.indexOf(word.charAt(0)) + 1), word.substring(1)));
    }
}
