package dev.reprise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.parser.Syntax;
import io.vavr.collection.Iterator;
import java.time.Instant;
import org.junit.jupiter.api.Test;

/** One test for each row of the table in docs/gnu.md that concerns this module. */
class DifferencesFromGnuTest {
    private static String expand(String entry, String line) {
        return History.of(entry).expand(line).result().text();
    }

    @Test
    void capitalGSubstitutesOnceInEachWord() {
        assertThat(expand("aa aa aa", "!!:Gs/a/X/")).isEqualTo("Xa Xa Xa");
        assertThat(expand("aa;b 'a a'", "!!:Gs/a/aa/")).isEqualTo("aaa;b 'aa a'");
        assertThat(expand("aa aa", "!!:Gs/a//")).isEqualTo("a a");
        assertThat(expand("aa aa", "!!:Gs/a/b/:gs/b/a/:&")).isEqualTo(":Gs/a/b/:gs/b/a/:&: substitution failed");
        assertThat(History.of("aa #aa")
                        .expand("!!:Gs/a/X/", Syntax.BASH)
                        .result()
                        .text())
                .isEqualTo("Xa #Xa");
    }

    @Test
    void theOdditiesOfBashAreNotCopied() {
        History<Object> history = History.of("it's", "'");
        assertThat(Iterator.of("!1 !1", "echo \"a != it's\" !1", "$!1", "!!:q")
                        .map(line -> history.expand(line, Syntax.BASH).result().text())
                        .toList())
                .containsExactly("it's it's", "echo \"a != it's\" it's", "$!1", "''\\'''");
    }

    @Test
    void word36IsWord36() {
        assertThat(expand(Iterator.range(0, 40).mkString(" "), "!!:36 !!:35-36"))
                .isEqualTo("36 35 36");
    }

    @Test
    void numbersDoNotWrap() {
        assertThat(expand("a", "!4294967297")).isEqualTo("!4294967297: event not found");
        assertThat(expand("a", "!-18446744073709551617")).isEqualTo("!-18446744073709551617: event not found");
        assertThat(expand("a", "!!:4294967296")).isEqualTo(":4294967296: bad word specifier");
    }

    @Test
    void charactersAreWhole() {
        assertThat(expand("a", "!!:s§a§b§ !!:s😀a😀c😀")).isEqualTo("b c");
        assertThat(expand("a", "!!:é")).isEqualTo("é: unrecognized history modifier");
    }

    @Test
    void theInhibitorSeesTheTypedLine() {
        Syntax syntax = Syntax.GNU.withInhibitor((line, index) -> line.equals("!! !x") && index == 3);
        assertThat(History.of("long line").expand("!! !x", syntax).result().text())
                .isEqualTo("long line !x");
    }

    @Test
    void aQuickSubstitutionIsNeverInhibitedAndAnEmptyLineIsNone() {
        assertThat(History.of("a")
                        .expand("^a^b", Syntax.GNU.withNoExpandChars("!"))
                        .result()
                        .text())
                .isEqualTo("b");
        assertThat(History.of("a").expand("", Syntax.GNU.withoutSubstChar()).result())
                .isEqualTo(new Expansion.Unchanged(""));
    }

    @Test
    void anAmpersandWithNoPatternFails() {
        assertThat(expand("a", "!!:s//&/")).isEqualTo(":s//&/: no previous substitution");
    }

    @Test
    void theCursorFollowsAddingAndStaysInRange() {
        History<Object> atStart = History.of("a", "b").moveTo(0).history();
        assertThat(atStart.add("c").history().position()).isEqualTo(3);
        assertThat(atStart.stifle(5).history().position()).isEqualTo(2);
        assertThat(History.of("a", "b").remove(0).history().position()).isEqualTo(1);
        assertThat(History.empty().moveTo(0).result()).isTrue();
    }

    @Test
    void survivorsOfStifleKeepTheirNumbers() {
        assertThat(History.of("a", "b", "c").stifle(1).history().get(3)).containsExactly(Entry.of("c"));
    }

    @Test
    void sizesAreBytesOfLinesAndColumnsAreIndices() {
        History<Object> history = History.of("é😀x").stamp(Instant.EPOCH).history();
        assertThat(history.totalBytes()).isEqualTo(7);
        assertThat(history.search("x", Direction.BACKWARD).result()).containsExactly(new Match(0, 3));
    }

    @Test
    void aFinalBackslashEndsTheLastWord() {
        assertThat(expand("a b\\", "<!$>")).isEqualTo("<b\\>");
    }
}
