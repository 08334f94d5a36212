package dev.reprise.testing.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Secrets;
import dev.reprise.testing.support.Needs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The figures of docs/secrets.md are those that the rules give now. The test set is left out, so that nobody tunes on it. */
class PublishedFiguresTest {
    private static final Pattern PRINTED = Pattern.compile("(\\d+) of \\d+ masked whole, (\\d+) of");
    private static final Pattern ROW = Pattern.compile("(?m)^\\| [^|]+ \\| (\\d+) \\| (\\d+) \\|");

    @Test
    void theDevelopmentColumnsAreWhatIsPrinted() throws IOException {
        var printed = new ByteArrayOutputStream();
        PrintStream out = System.out;
        System.setOut(new PrintStream(printed, true, UTF_8));
        try {
            for (int set = 1; set <= 3; set++) {
                new LabelledSetsTest().enoughSecretsAreMaskedWholeWithFewFalseAlarms("development-" + set, 0, 1);
            }
        } finally {
            System.setOut(out);
        }
        int[][] families = new int[10][2];
        Matcher counts = PRINTED.matcher(printed.toString(UTF_8));
        for (int row = 0; counts.find(); row++) {
            families[row % 10][0] += Integer.parseInt(counts.group(1));
            families[row % 10][1] += Integer.parseInt(counts.group(2));
        }
        String page = Files.readString(Path.of(System.getProperty("reprise.root"), "docs/secrets.md"));
        assertThat(ROW.matcher(page).results().map(row -> row.group(1) + " " + row.group(2)))
                .containsExactlyElementsOf(Stream.of(families)
                        .map(family -> family[0] + " " + family[1])
                        .toList());
        assertThat(page)
                .contains(String.format(
                        Locale.ROOT,
                        "| all | %.1f%% | %.1f%% |",
                        Stream.of(families).mapToInt(family -> family[0]).sum() / 8.0,
                        Stream.of(families).mapToInt(family -> family[1]).sum() / 11.0));
    }

    @Test
    void noCommandOfTheCorpusIsFlagged() throws IOException {
        assertThat(Needs.reference("corpus/nl2bash.txt"))
                .hasSize(12_057)
                .filteredOn(Secrets.common()::foundIn)
                .isEmpty();
    }
}
