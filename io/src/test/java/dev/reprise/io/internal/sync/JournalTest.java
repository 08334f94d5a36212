package dev.reprise.io.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.FileFixture;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Internals;
import dev.reprise.io.Journal;
import io.vavr.control.Try;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class JournalTest extends FileFixture {
    private final SharedHistory<Object> shared = SharedHistory.of(History.empty());
    private final Journal<Object> journal = Journal.of(shared);

    private void type(String line) {
        shared.update(history -> history.add(line));
    }

    @Test
    void threadsWithJournalsOfTheirOwnSaveEachLineOnce() throws IOException {
        given("old\n");
        IntStream.range(0, 4)
                .mapToObj(thread -> CompletableFuture.runAsync(
                        () -> {
                            for (int i = 0; i < 50; i++) {
                                type(thread + "/" + i);
                                Journal.of(shared).push(file()).get();
                                Journal.of(shared).pull(file()).get();
                            }
                        },
                        work -> new Thread(work).start()))
                .toList()
                .forEach(CompletableFuture::join);
        assertThat(lines(file())).hasSize(201).doesNotHaveDuplicates();
        assertThat(lines(shared.snapshot())).containsExactlyInAnyOrderElementsOf(lines(file()));
    }

    @Test
    void aLineAppendedDuringAReadIsTakenByTheNextPull() throws IOException {
        journal.read(given("a\nsecret\n"), entry -> {
                    append(file(), "late");
                    return !entry.line().equals("secret");
                })
                .get();
        assertThat(journal.pull(file()).get().read()).isEqualTo(2);
        assertThat(journal.push(file()).get().written()).isZero();
        assertThat(lines(shared.snapshot())).containsExactly("a", "late", "late");
    }

    @Test
    void aReadRepeatsAndNeedsTheFile() throws IOException {
        assertThat(journal.read(file(), entry -> true).getLeft().kind()).isEqualTo(FileError.Kind.NOT_FOUND);
        journal.pull(given("a\n")).get();
        journal.read(file(), entry -> true).get();
        assertThat(lines(shared.snapshot())).containsExactly("a", "a");
    }

    @Test
    void whatWasWrittenIsNeitherPushedNorPulled() throws IOException {
        type("a");
        assertThat(journal.write(given("gone\n")).get().written()).isEqualTo(1);
        append(file(), "theirs");
        assertThat(journal.appendAll(file()).get().written()).isEqualTo(1);
        journal.push(file()).get();
        journal.pull(file()).get();
        assertThat(content()).isEqualTo("a\ntheirs\na\n");
        assertThat(lines(shared.snapshot())).containsExactly("a", "theirs");
    }

    @Test
    void aWritePastTheReadLimitSucceeds() throws IOException {
        type("longer than the limit");
        assertThat(journal.write(file().withFileLimit(5)).get().written()).isEqualTo(1);
        assertThat(journal.push(file()).get().written()).isZero();
    }

    @Test
    void whatCameFromOneFileIsPushedToNoOther() throws IOException {
        HistoryFile used = HistoryFile.of(folder.resolve("used"));
        HistoryFile unused = HistoryFile.of(folder.resolve("unused"));
        type("first");
        journal.push(used).get();
        journal.pull(given("loaded\n")).get();
        type("second");
        journal.push(used).get();
        journal.push(unused).get();
        assertThat(lines(used)).containsExactly("first", "second");
        assertThat(lines(unused)).containsExactly("first", "second");
    }

    @ParameterizedTest
    @CsvSource({
        ".zsh_history,'',true,0000000000000:a\\nb⏎",
        ".zsh_history,'',false,a\\nb⏎",
        ".zsh_history,old⏎,true,old⏎a\\⏎b⏎",
        "h,'',false,a\\nb⏎",
        "h,old⏎,false,old⏎a\\nb⏎",
        "h,old⏎,true,old⏎0000000000000:a\\nb⏎"
    })
    void aReadersFileIsJLinesUnlessEvidenceSaysOtherwise(String name, String old, boolean times, String now)
            throws IOException {
        type("a\nb");
        StoreSync.of(shared, Internals.backend(given(name, old)).ofJLineReader(times, Duration.ZERO))
                .push()
                .get();
        assertThat(content()).isEqualTo(now.replace('⏎', '\n'));
    }

    @Test
    void aLayoutIsDetectedAgainOnceAnyoneElseHasTouchedTheFile() throws IOException {
        HistoryFile file = given("- cmd: old\n  when: 1700000000\n".repeat(30));
        BiFunction<String, Integer, String> save = (line, second) -> {
            shared.update(history -> history.add(second == 0 ? Entry.of(line) : at(second, line)));
            assertThat(journal.push(file).get().written()).isEqualTo(1);
            return Try.of(this::content).get();
        };
        assertThat(save.apply("a", 5)).endsWith("- cmd: a\n  when: 5\n");
        assertThat(save.apply("b", 6)).endsWith("- cmd: b\n  when: 6\n");
        assertThat(save.apply("c", 0)).endsWith("- cmd: c\n  when: 6\n");
        assertThat(save.apply("d\0", 7))
                .endsWith("b\n  when: 6\n- cmd: c\n  when: 6\n- cmd: d\u00ef\u00bf\u00bd\n  when: 7\n");
        assertThat(save.apply("e", 8)).endsWith("- cmd: e\n  when: 8\n");
        given(": 1700000000:0;old\n".repeat(30) + ": 1700000000:0;torn");
        assertThat(save.apply("f", 9)).endsWith(";torn\n: 9:0;f\n");
    }
}
