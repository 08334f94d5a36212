package dev.reprise.io.internal.disk;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.FileFixture;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import io.vavr.control.Try;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ACLs and the names of Windows. Wine keeps only as much of an ACL as a mode can hold, and Jimfs all of it. */
class WindowsRulesTest {
    /** Leaves a file to its owner alone, and returns the ACL as the system has stored it. */
    static Object tighten(Path file) throws IOException {
        Object inherited = acl(file);
        AclEntry ownerOnly = AclEntry.newBuilder()
                .setType(AclEntryType.ALLOW)
                .setPrincipal(Files.getOwner(file))
                .setPermissions(AclEntryPermission.values())
                .build();
        Files.setAttribute(file, "acl:acl", List.of(ownerOnly));
        assertThat(acl(file)).isNotEqualTo(inherited);
        return acl(file);
    }

    private static Object acl(Path file) {
        return Try.of(() -> Files.getAttribute(file, "acl:acl")).get();
    }

    abstract static class Cases extends FileFixture {
        @Test
        void aStricterAclHoldsFromTheFirstByteOfTheReplacement() throws IOException {
            HistoryFile file = given("a\nb\nc\n");
            Object strict = tighten(path());

            var meanwhile = new ArrayList<Object>();
            file.removeIf(entry -> entry.line().equals("a")
                            || (entry.line().equals("c") && !meanwhile.add(acl(folder.resolve(".h.reprise-tmp")))))
                    .get();
            assertThat(meanwhile).containsExactly(strict);
            assertThat(acl(path())).isEqualTo(strict);
            assertThat(content()).isEqualTo("b\nc\n");
        }

        @Test
        void aRewriteUnderAnotherSpellingKeepsTheName() throws IOException {
            given("History", "a\nb\n");
            HistoryFile.of(folder.resolve("HISTORY")).truncate(1).get();
            assertThat(path().toRealPath().getFileName()).hasToString("History");
            assertThat(content()).isEqualTo("b\n");
        }

        @Test
        void twoSpellingsAreOneStoreBeforeTheFileExistsAndAmongManyOthers() throws IOException {
            var shared = SharedHistory.of(History.stifled(1));
            Journal<Object> journal = Journal.of(shared);
            for (int other = 0; other < 40; other++) {
                HistoryFile once = HistoryFile.of(folder.resolve("other" + other));
                journal.pull(once).get();
                journal.detach(once);
            }
            HistoryFile upper = HistoryFile.of(folder.resolve("H"));
            journal.pull(file()).get();
            shared.update(history -> history.addAll(History.of("a", "b")));
            assertThat(journal.push(upper).get().written()).isEqualTo(2);
            assertThat(journal.pending(file())).isZero();
            assertThat(journal.push(file()).get().written()).isZero();
            assertThat(journal.pull(file()).get().read()).isZero();
            assertThat(content()).isEqualTo("a\nb\n");
        }
    }

    @Nested
    class InMemory extends Cases {
        @Override
        protected Path folderIn(Path temporary) throws IOException {
            Configuration windows = Configuration.windows().toBuilder()
                    .setAttributeViews("acl", "dos")
                    .build();
            return Files.createDirectory(Jimfs.newFileSystem(windows).getPath("C:\\home"));
        }

        /** Wine takes a name with a dot in front, as that of the replacement, to be hidden already. */
        @Test
        void aHiddenFileStaysHidden() throws IOException {
            HistoryFile file = given("a\nb\n");
            Files.setAttribute(path(), "dos:hidden", true);
            file.truncate(1).get();
            assertThat(Files.getAttribute(path(), "dos:hidden")).isEqualTo(true);
        }
    }

    @Nested
    @EnabledOnOs(value = OS.WINDOWS, disabledReason = "needs a disk of Windows")
    class OnTheDisk extends Cases {
        @ParameterizedTest
        @ValueSource(strings = {"H", "h.", "h..", "sub\\..\\h", "sub/../H"})
        void twoSpellingsShareALockAndAnAccount(String spelling) throws IOException {
            Files.createDirectory(folder.resolve("sub"));
            HistoryFile other = HistoryFile.of(folder.resolve(spelling)).withLockTimeout(Duration.ofMillis(20));
            var shared = SharedHistory.of(History.of("a"));
            Journal.of(shared).push(other).get();
            assertThat(Journal.of(shared).push(file()).get().written()).isZero();

            var kinds = new ArrayList<FileError.Kind>();
            file().removeIf(entry -> kinds.add(CompletableFuture.supplyAsync(() ->
                                    other.append(History.of("b"), 1).getLeft().kind())
                            .join()))
                    .get();
            assertThat(kinds).containsExactly(FileError.Kind.BUSY);
        }

        @ParameterizedTest
        @ValueSource(strings = {"nul", "C:\\NUL", "\\\\.\\NUL"})
        void theNullDeviceHasManyNames(String name) {
            HistoryFile file = HistoryFile.of(Path.of(name));
            assertThat(Journal.of(SharedHistory.of(History.of("a")))
                            .push(file)
                            .get()
                            .written())
                    .isEqualTo(1);
            assertThat(lines(file)).isEmpty();
        }

        @ParameterizedTest
        @ValueSource(strings = {"CON", "com1"})
        void otherDevicesAreRefused(String name) {
            HistoryFile file = HistoryFile.of(Path.of(name));
            assertThat(file.read(History.empty()).getLeft().kind()).isEqualTo(FileError.Kind.NOT_A_FILE);
            assertThat(file.write(History.of("a")).getLeft().kind()).isEqualTo(FileError.Kind.NOT_A_FILE);
        }

        @Test
        void aReadOnlyFileIsNotChanged() throws IOException {
            HistoryFile file = given("a\nb\n");
            Files.setAttribute(path(), "dos:readonly", true);
            assertThat(file.truncate(1).getLeft().kind()).isEqualTo(FileError.Kind.PERMISSION_DENIED);
            assertThat(file.append(History.of("c"), 1).getLeft().kind()).isEqualTo(FileError.Kind.PERMISSION_DENIED);
            assertThat(content()).isEqualTo("a\nb\n");
            assertThat(folder.toFile().list()).containsExactly("h");
        }
    }
}
