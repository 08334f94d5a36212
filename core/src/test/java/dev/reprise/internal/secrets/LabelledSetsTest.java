package dev.reprise.internal.secrets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.internal.secrets.LabelledLine.Outcome;
import io.vavr.collection.List;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scores the common rules on model-labelled sets. The test set has only loose bounds, so that nobody tunes on it. */
class LabelledSetsTest {
    private static final Path ROOT = Path.of(System.getProperty("reprise.root"));

    private record Score(int masked, int secrets, int alarms, int others) {
        static Score of(List<LabelledLine> lines) {
            List<Outcome> outcomes = lines.map(LabelledLine::outcome);
            int masked = outcomes.count(List.of(Outcome.MASKED, Outcome.MASKED_WITH_MORE)::contains);
            int secrets = masked + outcomes.count(Outcome.SHOWING::equals);
            return new Score(masked, secrets, outcomes.count(Outcome.FALSE_ALARM::equals), lines.size() - secrets);
        }

        double maskedShare() {
            return (double) masked / secrets;
        }

        double alarmShare() {
            return (double) alarms / others;
        }
    }

    private static List<LabelledLine> development() {
        return List.of(1, 2, 3).flatMap(set -> LabelledLine.of("development-" + set));
    }

    @ParameterizedTest
    @CsvSource({
        "development-1, 0.98, 0.01",
        "development-2, 0.93, 0.04",
        "development-3, 0.98, 0.01",
        "test, 0.85, 0.03"
    })
    void enoughSecretsAreMaskedWholeWithFewFalseAlarms(String set, double leastMasked, double mostAlarms) {
        List<LabelledLine> lines = List.ofAll(LabelledLine.of(set));
        lines.groupBy(LabelledLine::family)
                .forEach((family, own) -> System.out.println("REPORT " + set + ", " + family + ": " + Score.of(own)));
        assertThat(Score.of(lines).maskedShare()).isGreaterThanOrEqualTo(leastMasked);
        assertThat(Score.of(lines).alarmShare()).isLessThanOrEqualTo(mostAlarms);
    }

    /** A share would not notice a rule that only a few lines need. */
    @Test
    void eachDevelopmentLineIsMaskedAsItIsLabelledUnlessItIsListed() throws IOException {
        List<String> shortfalls = development()
                .reject(line -> line.outcome() == Outcome.MASKED || line.outcome() == Outcome.LEFT_ALONE)
                .map(line -> line.outcome() + " " + line.row());
        assertThat(shortfalls.asJava())
                .containsExactlyInAnyOrderElementsOf(
                        Files.readAllLines(ROOT.resolve("core/src/test/resources/secrets/shortfalls.txt")));
    }

    @Test
    void theDevelopmentColumnsAreWhatTheRulesGive() throws IOException {
        String page = Files.readString(ROOT.resolve("docs/secrets.md"));
        List<LabelledLine> lines = development();
        assertThat(Pattern.compile("(?m)^\\| [^|]+ \\| (\\d+ \\| \\d+) \\|")
                        .matcher(page)
                        .results())
                .map(row -> row.group(1))
                .containsExactlyElementsOf(lines.groupBy(LabelledLine::family)
                        .values()
                        .map(Score::of)
                        .map(score -> score.masked() + " | " + score.alarms()));
        Score all = Score.of(lines);
        assertThat(page)
                .contains(String.format(
                        Locale.ROOT, "| all | %.1f%% | %.1f%% |", 100 * all.maskedShare(), 100 * all.alarmShare()));
    }
}
