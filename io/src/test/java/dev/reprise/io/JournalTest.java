package dev.reprise.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JournalTest extends FileFixture {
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
}
