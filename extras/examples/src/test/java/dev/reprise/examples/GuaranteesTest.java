package dev.reprise.examples;

import static dev.reprise.examples.Snippets.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A file in {@code guarantees} quotes each promise of a page, and on the next line names the tests that would fail if it
 * were untrue. This keeps a promise from being reworded, or its test from being removed, without a look at the other.
 */
class GuaranteesTest {
    private static final Set<String> TESTS = new HashSet<>();

    @BeforeAll
    static void findTests() throws IOException {
        for (Path file : Snippets.files(
                "src/test/java",
                "parser",
                "core",
                "io",
                "property-tests",
                "extras/jline",
                "extras/jdbc",
                "extras/cli",
                "extras/examples")) {
            String prefix = file.getFileName().toString().replace(".java", ".");
            Snippets.all("(?m)^ +void (\\w+)\\(", Files.readString(file)).forEach(method -> TESTS.add(prefix + method));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"saving", "database", "secrets", "concurrency", "users"})
    void eachGuaranteeIsOnItsPageAndHasItsTests(String topic) throws IOException {
        String page = Files.readString(ROOT.resolve("docs/" + topic + ".md")).replaceAll("\\s+", " ");
        String list = Files.readString(ROOT.resolve("extras/examples/src/test/resources/guarantees/" + topic + ".txt"));
        assertThat(list.strip().split("\n\n", -1)).allSatisfy(guarantee -> {
            List<String> lines = guarantee.lines().map(String::strip).toList();
            assertThat(lines).hasSize(2);
            assertThat(page.contains(lines.get(0)))
                    .as("the page says: %s", lines.get(0))
                    .isTrue();
            assertThat(lines.get(1).split(" ", -1)).allMatch(TESTS::contains, "exists");
        });
    }
}
