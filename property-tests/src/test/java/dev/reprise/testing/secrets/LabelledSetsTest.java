package dev.reprise.testing.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Secrets;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Scores the common rules on model-labelled sets. In a set, "## " starts a family, «» marks a secret, ⏎ is a line feed, and
 * ‹a36› stands for 36 random characters of an alphabet, so that no file holds a token of a vendor's shape.
 */
class LabelledSetsTest {
    private static final String CAPITALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    private static final String LETTERS = CAPITALS + "abcdefghijklmnopqrstuvwxyz";
    private static final Map<String, String> ALPHABETS = Map.of(
            "a",
            LETTERS,
            "A",
            CAPITALS,
            "h",
            "0123456789abcdef",
            "d",
            "0123456789",
            "b",
            LETTERS + "+/",
            "u",
            LETTERS + "-_");

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({
        "development-1, 0.98, 0.01",
        "development-2, 0.93, 0.04",
        "development-3, 0.98, 0.01",
        "test, 0.85, 0.03"
    })
    void enoughSecretsAreMaskedWholeWithFewFalseAlarms(String set, double leastMasked, double mostAlarms)
            throws IOException {
        String text;
        try (var in = getClass().getResourceAsStream("/secrets/" + set + ".txt")) {
            text = new String(in.readAllBytes(), UTF_8);
        }
        List<String> families = List.of(text.substring(text.indexOf("## ") + 3).split("\n## ", -1));
        double masked = 0;
        double alarms = 0;
        for (String family : families) {
            Map<Boolean, List<String>> rows = family.lines()
                    .skip(1)
                    .filter(row -> !row.isBlank())
                    .map(row -> Pattern.compile("‹(.)(\\d+)›")
                            .matcher(row.replace('⏎', '\n'))
                            .replaceAll(this::generated))
                    .collect(Collectors.partitioningBy(row -> row.contains("«")));
            long whole = rows.get(true).stream()
                    .filter(LabelledSetsTest::isMaskedWhole)
                    .count();
            long flagged =
                    rows.get(false).stream().filter(Secrets.common()::foundIn).count();
            System.out.printf(
                    "REPORT %s, %s: %d of %d masked whole, %d of %d false alarms%n",
                    set,
                    family.lines().findFirst().orElseThrow(),
                    whole,
                    rows.get(true).size(),
                    flagged,
                    rows.get(false).size());
            masked += (double) whole / rows.get(true).size();
            alarms += (double) flagged / rows.get(false).size();
        }
        assertThat(masked / families.size()).isGreaterThanOrEqualTo(leastMasked);
        assertThat(alarms / families.size()).isLessThanOrEqualTo(mostAlarms);
    }

    private String generated(MatchResult generator) {
        String alphabet = ALPHABETS.get(generator.group(1));
        return random.ints(Integer.parseInt(generator.group(2)), 0, alphabet.length())
                .mapToObj(at -> alphabet.substring(at, at + 1))
                .collect(Collectors.joining());
    }

    private static boolean isMaskedWhole(String row) {
        var line = new StringBuilder();
        var showing = new BitSet();
        String[] pieces = row.split("[«»]", -1);
        for (int piece = 0; piece < pieces.length; piece++) {
            showing.set(line.length(), line.append(pieces[piece]).length(), piece % 2 == 1);
        }
        Secrets.common().spansIn(line.toString()).forEach(span -> showing.clear(span.start(), span.end()));
        return showing.isEmpty();
    }
}
