package dev.reprise.examples;

import static dev.reprise.examples.Snippets.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the Java in the documentation, and checks its expansion examples and links. */
class DocsTest {
    private static final String IMPORT = "(?m)^(import .*)$";

    /** A snippet that starts so is part of a file that the build runs in another way. */
    private static final Pattern QUOTED_FROM = Pattern.compile("// From (\\S+)");

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CHANGELOG.md")), docs)
                    .filter(page -> page.toString().endsWith(".md"))
                    .toList();
        }
    }

    private static Stream<Path> pagesButTheTutorial() throws IOException {
        return pages().stream().filter(page -> !page.equals(TutorialTest.PAGE));
    }

    /** A page's snippets run as one method. */
    @ParameterizedTest
    @MethodSource("pagesButTheTutorial")
    void snippetsRun(Path page, @TempDir Path folder) throws Exception {
        var statements = new StringBuilder();
        for (String snippet : Snippets.fenced("java", Files.readString(page))) {
            Matcher source = QUOTED_FROM.matcher(snippet);
            if (source.lookingAt()) {
                assertThat(Files.readString(ROOT.resolve(source.group(1))).replaceAll("\\s", ""))
                        .contains(snippet.substring(source.end()).replaceAll("\\s", ""));
            } else {
                statements.append(snippet.replaceAll(IMPORT, ""));
            }
        }
        Snippets.run(Snippets.USUAL_IMPORTS, statements.toString(), folder);
    }

    @Test
    void theFirstExampleNeedsNothingButItself(@TempDir Path folder) throws Exception {
        String first = Snippets.fenced("java", Files.readString(ROOT.resolve("README.md")))
                .get(0);
        assertThat(first).doesNotContain("folder", "reader", "dataSource");
        Snippets.run(String.join("", Snippets.all(IMPORT, first)), first.replaceAll(IMPORT, ""), folder);
    }

    @Test
    void expansionExamplesHold() throws IOException {
        String page = Files.readString(ROOT.resolve("docs/expansion.md"));
        History<Object> history = History.of(Pattern.compile("(?m)^\\d  (.*)$")
                .matcher(page)
                .results()
                .map(row -> row.group(1))
                .toArray(String[]::new));
        assertThat(Pattern.compile("(?m)\\| `([^`]+)` \\| `([^`]+)` \\|$")
                        .matcher(page)
                        .results())
                .hasSizeGreaterThan(25)
                .allSatisfy(
                        row -> assertThat(history.expand(row.group(1)).result().text())
                                .as(row.group(1))
                                .isEqualTo(row.group(2)));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        for (String link : Snippets.all("\\]\\(([^):]+)\\)", Files.readString(page))) {
            String[] parts = link.split("#", -1);
            Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            assertThat(target).exists();
            if (parts.length > 1) {
                assertThat(Snippets.all("(?m)^#+ (.*)$", Files.readString(target)))
                        .as(link)
                        .map(heading -> heading.toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\w -]", "")
                                .replace(' ', '-'))
                        .contains(parts[1]);
            }
        }
    }
}
