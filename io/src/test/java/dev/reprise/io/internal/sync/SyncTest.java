package dev.reprise.io.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.io.FileFixture;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import dev.reprise.io.SyncPosition;
import dev.reprise.io.Synced;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sync and merge where text alone is ambiguous. */
public class SyncTest extends FileFixture {
    private History<Object> history = History.empty();
    private SyncPosition position = SyncPosition.start();

    private Report sync() {
        Step<Object, Synced> step = file().sync(history, position).get();
        history = step.history();
        position = step.result().position();
        return step.result().report();
    }

    @Test
    void aSmallMemoryDoesNotShortenTheFile() throws IOException {
        given("old\n".repeat(3000));
        history = history.stifle(500).history();
        sync();
        history = history.add("new").history();
        sync();
        assertThat(history.size()).isEqualTo(500);
        assertThat(content()).isEqualTo("old\n".repeat(3000) + "new\n");
    }

    @Test
    void takingInCannotPushOutWhatIsUnsaved() throws IOException {
        given("a\nb\n");
        history = History.of("mine").stifle(1).history();
        sync();
        assertThat(content()).isEqualTo("a\nb\nmine\n");
    }

    @Test
    void theSameLineTypedAgainIsSavedAgain() throws IOException {
        History<Object> before = history;
        history = before.add("ls").history();
        sync();
        history = before.add("ls").history();
        append(file(), "ls");
        assertThat(sync()).isEqualTo(new Report(Format.GNU, 1, 1, 0, io.vavr.collection.List.empty()));
        assertThat(sync().read()).isZero();
        assertThat(content()).isEqualTo("ls\nls\nls\n");
    }

    @ParameterizedTest
    @CsvSource({
        "truncated,              a b c d,         c d a b,       a b",
        "truncated to one,       a b c d,         d a,           a",
        "deleted from,           l a b c s l,     l a b c l a,   a",
        "newest deleted,         a b c s,         a b c a,       a",
        "edited in the middle,   a b c d e,       a x c d e a,   a",
        "replaced,               a b,             x a,           x a",
        "rewritten at same size, a b,             a c,           c"
    })
    void undatedEntriesAreRecognisedAfterARewrite(String what, String before, String after, String taken)
            throws IOException {
        given(before.replace(' ', '\n') + "\n");
        sync();
        given(after.replace(' ', '\n') + "\n");
        sync();
        assertThat(String.join(" ", lines(history))).as(what).isEqualTo(before + " " + taken);
    }

    @Test
    void onlyNewBytesAreRead() throws IOException {
        given("old\n".repeat(100));
        sync();
        append(file(), "new");
        assertThat(file().withFileLimit(10)
                        .pull(history, position)
                        .get()
                        .result()
                        .report()
                        .read())
                .isEqualTo(1);
    }

    @Test
    void anOversizedEntryDoesNotBlockLaterOnes() throws IOException {
        Report report = file().withEntryLimit(3)
                .push(History.of("long", "ok"), position)
                .get()
                .result()
                .report();
        assertThat(report.warnings().single().cause()).contains("not saved");
        assertThat(content()).isEqualTo("ok\n");
    }

    @Test
    void mergeGoesByTimeAndKeepsOwnBytes() throws IOException {
        HistoryFile other = HistoryFile.of(folder.resolve("other"));
        other.write(history(at(1, "first"), at(5, "both"), at(6, "middle"), Entry.of("undated"), at(9, "last")))
                .get();
        assertThat(given(": 5:3;both\n: 7:4;own").merge(other, other).get().written())
                .isEqualTo(4);
        String merged = ": 1:0;first\n: 5:3;both\n: 6:0;middle\n: 0:0;undated\n: 7:4;own\n: 9:0;last\n";
        assertThat(content()).isEqualTo(merged);
        assertThat(file().merge(other).get().written()).isZero();
        assertThat(file().merge(HistoryFile.of(folder.resolve("missing")))
                        .getLeft()
                        .path())
                .hasFileName("missing");
    }

    @Test
    void mergeKeepsUndatedEntriesApart() throws IOException {
        HistoryFile other = HistoryFile.of(folder.resolve("other"));
        other.write(history(at(1, "x"))).get();
        given("#5\na\n").merge(other).get();
        assertThat(read(file())).containsExactly(at(1, "x"), at(5, "a"));
        given("a\nb\n").merge(other).get();
        assertThat(lines(file())).containsExactly("a", "b", "x");
    }
}
