package dev.reprise.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerdictTest {
    private static final Changelog CHANGELOG = new Changelog("""
            # Changelog

            ## 0.4.0

            ### Corrected

            - A pull loads less. It also
              warns of `a | b`.
            - A push saves more.

            ## 0.3.0

            - A mask is longer.
            """);

    private static List<String> problems(String list, String... results) {
        return Verdict.problems(HashMap.of("io", List.of(results).map(Result::parse)), list, CHANGELOG, "0.4.0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A pull loads less.",
                "It also warns of `a | b`.",
                "A pull loads less. It also warns of `a | b`.",
                "A push saves more."
            })
    void anExplainedFailureIsAccepted(String quotation) {
        assertThat(problems("# A comment\n\nT.a | " + quotation, "FAILED T.a", "SUCCESSFUL T.b"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "|",
                "| .",
                "| less.",
                "| A pull loads",
                "| A pull loads more.",
                "| A mask is longer.",
                "| Corrected"
            })
    void aRowMustQuoteWholeSentencesOfTheVersionInProgress(String rest) {
        assertThat(problems("T.a " + rest, "FAILED T.a"))
                .singleElement()
                .asString()
                .startsWith("unexplained row");
    }

    @Test
    void aRowExcusesOneCase() {
        assertThat(problems("T.a[1] | A push saves more.", "FAILED T.a[1]", "FAILED T.a[2]"))
                .containsExactly("fails, and is not on the list: T.a[2]");
    }

    @Test
    void aRowWithoutAFailureIsStale() {
        assertThat(problems("T.a | A push saves more.\nT.b | A push saves more.", "SUCCESSFUL T.a"))
                .containsExactly("stale row, as the test passes: T.a", "stale row, as no such test ran: T.b");
    }

    @Test
    void eachModuleMustRunATest() {
        assertThat(problems("")).containsExactly("no test ran in io");
        assertThat(problems("", "ABORTED T.a")).containsExactly("no test ran in io");
    }
}
