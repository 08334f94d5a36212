package dev.reprise.io.internal.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileFixture;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Internals;
import dev.reprise.io.Journal;
import dev.reprise.io.Warning;
import dev.reprise.io.internal.records.FileName;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.Layout;
import dev.reprise.io.internal.records.Warnings;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Saving a line need not detect the format again, as long as nobody else has touched it. */
class KnownLayoutTest extends FileFixture {
    private static final String RECORDS = "1700000000000:old\n".repeat(30);
    private static final String PLAIN = "ls\n./run\n/bin/ls\n# note\n: x\n-v\n2to3 x\n".repeat(20);
    private KnownLayout known;

    private FileSettings settings() {
        return new FileSettings(path(), new FileName(path()), Internals.definitions());
    }

    private LockedFile.Appended save(FileSettings settings, String line) throws IOException {
        try (var file = new LockedFile(settings, known)) {
            LockedFile.Appended appended = file.append(List.of(at(1700000001, line)), new Warnings(path()));
            known = file.knownLayout();
            return appended;
        }
    }

    @Test
    void eachPlainLineIsAppendedOnceAndKeepsTheLayout() throws IOException {
        given(RECORDS);
        FileSettings settings = settings();
        save(settings, "a");
        Layout first = known.layout();
        for (String line : List.of("b", "c")) {
            assertThat(save(settings, line).size()).isEqualTo(Files.size(path()));
            assertThat(known.layout()).isSameAs(first);
            assertThat(known.file().size()).isEqualTo(Files.size(path()));
        }
        assertThat(content()).isEqualTo(RECORDS + "1700000001000:a\n1700000001000:b\n1700000001000:c\n");
        save(settings(), "other settings");
        assertThat(known.layout()).isNotSameAs(first);
    }

    @Test
    void aReadRemembersALayoutOnlyIfItIsSure() throws IOException {
        for (String content : List.of(RECORDS, "plain\n")) {
            given(content);
            try (var file = new LockedFile(settings(), null)) {
                file.open().close();
                assertThat(file.knownLayout() != null).isEqualTo(content.equals(RECORDS));
            }
        }
        save(settings(), "a");
        assertThat(known).isNull();
    }

    @ParameterizedTest
    @EnumSource(names = {"GNU", "ZSH", "FISH", "JLINE", "LIBEDIT", "TCSH", "PROMPT_TOOLKIT", "RUSTYLINE"})
    void neitherOptionsNorOtherScriptsMakeASaveDetectAgain(Format format) throws IOException {
        for (int options = 0; options < 4; options++) {
            file().withFormat(format)
                    .write(History.ofAll(Collections.nCopies(150, at(1700000000, "old"))))
                    .get();
            FileSettings settings = settings();
            settings.format = Option.when(options % 2 == 1, format);
            settings.timestamps = Option.when(options >= 2, true);
            save(settings, "a");
            Layout first = known.layout();
            for (String line : List.of("b", "\u00e9cho \u65e5\u672c", "c")) {
                save(settings, line);
                assertThat(known.layout()).isSameAs(first);
            }
            save(settings, "#1700000000");
            assertThat(known).isNull();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "GNU, .bash_history",
        "ZSH, .zsh_history",
        "JLINE, .jline_history",
        "PSQL, .psql_history",
        "PYTHON, .python_history",
        "POWERSHELL, ConsoleHost_history.txt",
        "REEDLINE, nushell/history.txt"
    })
    void aPlainFileIsRememberedByItsNameOrItsNamedFormat(Format format, String name) throws IOException {
        for (int options = 0; options < 3; options++) {
            given(options == 2 ? "h" : name, PLAIN);
            FileSettings settings = settings();
            settings.format = Option.when(options > 0, format);
            save(settings, "a");
            Layout first = known.layout();
            assertThat(first.format()).isEqualTo(format);
            for (String line : List.of("b", "./run", "/bin/ls", "~/x")) {
                save(settings, line);
                assertThat(known.layout()).isSameAs(first);
            }
        }
    }

    @Test
    void aPlainFileIsNotRememberedWhileOtherEvidenceCouldGrow() throws IOException {
        for (String content : List.of(
                PLAIN + ": 1700000000:0;old\n".repeat(3),
                "- cmd: x\n" + PLAIN,
                "# 1700000000\n" + PLAIN,
                PLAIN + "\002".repeat(60) + "\n")) {
            given(content);
            save(settings(), "a");
            assertThat(known).isNull();
        }
    }

    @Test
    void aSettledFileStillWarnsOfALineThatNeedsItsFormatNamed() throws IOException {
        Map<Format, String> escaped =
                Map.of(Format.JLINE, "a\\b", Format.ZSH, "a\\ ", Format.PYTHON, "a\nb", Format.REEDLINE, "a\nb");
        for (Format format : escaped.keySet()) {
            HistoryFile file = given(PLAIN).withFormat(format);
            SharedHistory<Object> shared = SharedHistory.of(History.empty());
            Journal<Object> journal = Journal.of(shared);
            for (String line : List.of("a", "b", escaped.get(format), "c")) {
                shared.update(history -> history.add(Entry.of(line)));
                assertThat(kinds(journal.push(file)))
                        .isEqualTo(line.length() > 1 ? List.of(Warning.Kind.AMBIGUOUS) : List.of());
            }
        }
    }

    @Test
    void aNamedFormatIsRememberedOnlyIfTheContentShowsIt() throws IOException {
        for (Format format : List.of(Format.GNU, Format.ZSH, Format.FISH, Format.LIBEDIT)) {
            given(RECORDS);
            FileSettings settings = settings();
            settings.format = Option.some(format);
            save(settings, "a");
            assertThat(known).isNull();
        }
    }

    @Test
    void recordsThatWouldDiluteTheEvidenceAreChecked() throws IOException {
        given(": 1700000000:0;old\n".repeat(30));
        FileSettings settings = settings();
        settings.timestamps = Option.some(false);
        save(settings, "a");
        assertThat(known).isNull();
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "zsh's locks need POSIX")
    void aZshFileIsLockedForEveryLine() throws IOException {
        given(": 1700000000:0;old\n".repeat(30));
        FileSettings settings = settings();
        settings.lockTimeout = Duration.ZERO;
        save(settings, "a");
        Files.createSymbolicLink(folder.resolve("h.LOCK"), Path.of("/pid-1/host-other"));
        assertThatThrownBy(() -> save(settings, "b")).hasMessageContaining("busy");
    }

    @Test
    void everyPushReportsWhatItCouldNotCarry() throws IOException {
        HistoryFile file = given("_HiStOrY_V2_\n" + "old\n".repeat(200));
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Journal<Object> journal = Journal.of(shared);
        for (int line = 0; line < 3; line++) {
            shared.update(history -> history.add(at(7, "new")));
            assertThat(kinds(journal.push(file))).containsExactly(Warning.Kind.TIMES_DROPPED);
        }
    }
}
