package dev.reprise.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.internal.disk.KnownLayout;
import dev.reprise.io.internal.disk.LockedFile;
import dev.reprise.io.internal.format.FileName;
import dev.reprise.io.internal.format.FileSettings;
import dev.reprise.io.internal.format.Layout;
import dev.reprise.io.internal.format.Warnings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Saving a line need not read the file again, as long as nobody else has touched it. */
class KnownLayoutTest extends FileFixture {
    private static final String RECORDS = "1700000000000:old\n".repeat(30);
    private KnownLayout known;

    private FileSettings settings() {
        return new FileSettings(path(), new FileName(path()), Format.definitions());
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
            assertThat(known.endsRecord()).isTrue();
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

    @Test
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
