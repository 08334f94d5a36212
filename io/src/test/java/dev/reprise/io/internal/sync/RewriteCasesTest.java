package dev.reprise.io.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileFixture;
import dev.reprise.io.Journal;
import dev.reprise.io.Warning;
import io.vavr.control.Option;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a pull remembers of a file, and what it makes of the rewrites that leave room for doubt. */
class RewriteCasesTest extends FileFixture {
    private final SharedHistory<Object> shared = SharedHistory.of(History.empty());
    private final Journal<Object> journal = Journal.of(shared);

    private List<String> pulled(String content) throws IOException {
        journal.pull(given("h", content)).get();
        return lines(shared.snapshot());
    }

    /** A record of zsh's with so many bytes. */
    private static String dated(int index, int bytes) {
        return ": " + (10_000 + index) + ":0;" + "x".repeat(bytes - 11) + "\n";
    }

    /** A line older than all that were read is taken only if the entry before it is recognised. */
    @ParameterizedTest
    @CsvSource({"32, 2048", "12, 4096"})
    void theLast64KiBOr4096EntriesAreRemembered(int bytes, int remembered) throws IOException {
        int count = 9000;
        pulled(IntStream.range(0, count).mapToObj(i -> dated(i, bytes)).collect(Collectors.joining()));
        assertThat(pulled(dated(count - remembered, bytes) + ": 5:0;follows\n"))
                .hasSize(count + 1)
                .endsWith("follows");
    }

    @Test
    void aDatedEntryIsRecognisedByItsTextAndSecond() throws IOException {
        pulled("1700000001000:a⏎1700000002100:b⏎");
        assertThat(pulled("1700000002900:b⏎1700000002900:c⏎1700000003000:b⏎")).containsExactly("a", "b", "c", "b");
    }

    @ParameterizedTest
    @ValueSource(strings = {": 1:0;a⏎: 2:0;merged⏎: 3:0;b⏎: 5:0;c⏎", ": 1:0;a⏎: 3:0;edited⏎: 5:0;c⏎"})
    void whatIsMergedInOrEditedEarlierIsLeftOutWithAWarning(String rewritten) throws IOException {
        pulled(": 1:0;a⏎: 3:0;b⏎: 5:0;c⏎");
        assertThat(kinds(journal.pull(given("h", rewritten + ": 6:0;new⏎")))).containsExactly(Warning.Kind.AMBIGUOUS);
        assertThat(lines(shared.snapshot())).containsExactly("a", "b", "c", "new");
    }

    @Test
    void undatedLinesThatAreDeletedAndTypedAgainAreMissedButSaved() throws IOException {
        pulled("a⏎b⏎c⏎d⏎");
        file().removeRange(2, 3).get();
        file().append(History.of("c", "d", "e"), 3).get();
        journal.pull(file()).get();
        assertThat(lines(shared.snapshot())).containsExactly("a", "b", "c", "d", "e");

        shared.update(history -> history.add("d"));
        journal.push(file()).get();
        assertThat(content()).isEqualTo("a\nb\nc\nd\ne\nd\n");
    }

    @Test
    void aLineThatAForkSavedIsLoadedOnceItsTextHasChangedHere() throws IOException {
        pulled("");
        shared.update(history -> history.add("saved"));
        Journal.of(shared.fork()).push(file()).get();
        shared.update(history -> history.replace(0, "changed", Option.none()));
        journal.pull(file()).get();
        assertThat(lines(shared.snapshot())).containsExactly("changed", "saved");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFirstPullThatFindsNothingHasLoadedTheFile(boolean exists) throws IOException {
        journal.pull(exists ? given("") : file()).get();
        shared.update(history -> history.add("typed"));
        assertThat(pulled("a⏎b⏎")).containsExactly("typed", "a", "b");
    }
}
