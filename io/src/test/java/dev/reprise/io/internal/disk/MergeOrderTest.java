package dev.reprise.io.internal.disk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.io.FileFixture;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Warning;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A merge of zsh files, with each entry shown as its time and a letter. */
class MergeOrderTest extends FileFixture {
    private HistoryFile zsh(String name, String entries) throws IOException {
        return given(name, entries.replaceAll("(\\d)([a-z]) ?", ": $1:0;$2⏎")).withFormat(Format.ZSH);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            2a 5b, 7c 1d, 3e,       1d 2a 3e 5b 7c
            2a,    2a 2a, 2a 2a 2a, 2a 2a 2a
            2a,    3a,    2b,       2a 2b 3a
            '',    4a,    3b,       3b 4a
            """)
    void entriesStandInOrderOfTime(String own, String first, String second, String merged) throws IOException {
        HistoryFile[] others = {zsh("first", first), zsh("second", second)};
        zsh("own", own).merge(others).get();
        assertThat(content().replaceAll(": (\\d):0;([a-z])\n", "$1$2 ").strip()).isEqualTo(merged);
    }

    @Test
    void anUndatedEntryIsKnownWhereverItStands() throws IOException {
        HistoryFile other = given("other", ": 5:0;a⏎: 6:0;b⏎: 0:0;c⏎").withFormat(Format.ZSH);
        HistoryFile own = given("fish_history", "- cmd: c⏎- cmd: a⏎  when: 5⏎");
        assertThat(own.merge(other).get().written()).isEqualTo(1);
        assertThat(lines(own)).containsExactly("c", "a", "b");
    }

    @ParameterizedTest
    @CsvSource({"'#1700000000⏎a⏎', '#1700000000⏎a⏎'", "a⏎, a⏎"})
    void aNewFileIsDatedIfItsSourceIs(String source, String merged) throws IOException {
        HistoryFile other = given("other", source);
        named("own").merge(other).get();
        assertThat(content().replace('\n', '⏎')).isEqualTo(merged);
    }

    @Test
    void theWarningsOfASourceArePassedOn() throws IOException {
        HistoryFile other = given("other", "\u00ff⏎");
        assertThat(kinds(given("own", "a⏎").merge(other))).containsExactly(Warning.Kind.UNDECODABLE);
    }
}
