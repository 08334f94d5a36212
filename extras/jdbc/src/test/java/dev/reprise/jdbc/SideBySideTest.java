package dev.reprise.jdbc;

import static dev.reprise.testing.support.Scratch.ok;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.jdbc.TestDatabase.Engine;
import dev.reprise.testing.support.Needs;
import dev.reprise.testing.support.Programs;
import dev.reprise.testing.support.Replica;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** This release and an earlier one on one database, as during an upgrade. {@code .ci/build-release} makes the old jars. */
@Tag("slow")
@Timeout(120)
class SideBySideTest {
    private static final String RELEASES = System.getProperty("reprise.release", "");

    @TempDir
    Path folder;

    private Process old;
    private BufferedReader answers;

    /** Each release that has a database, on each engine. */
    static Stream<Arguments> releases() throws IOException {
        return Files.readAllLines(Path.of(System.getProperty("reprise.root"), ".ci/releases")).stream()
                .map(line -> line.substring(0, line.indexOf(' ')))
                .dropWhile(release -> !release.equals("0.2.0"))
                .flatMap(release -> Stream.of(Engine.values()).map(engine -> Arguments.of(release, engine)));
    }

    private void startOld(String release, TestDatabase database) throws IOException {
        Needs.that(!RELEASES.isEmpty(), "-Dreprise.release, a folder that .ci/build-release has filled");
        Stream<String> released = Stream.of("parser", "core", "io", "extras/jdbc")
                .map(module -> RELEASES + "/" + release + "/" + module + "/target/*");
        Stream<String> others = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry ->
                        !entry.startsWith(System.getProperty("reprise.root")) || entry.endsWith("test-classes"));
        ProcessBuilder java = Programs.java("-XX:TieredStopAtLevel=1", ReleasedReplica.class, database.url());
        java.command()
                .set(
                        java.command().indexOf("-cp") + 1,
                        String.join(
                                File.pathSeparator,
                                Stream.concat(released, others).toList()));
        old = java.redirectErrorStream(false)
                .redirectError(folder.resolve("errors").toFile())
                .start();
        answers = old.inputReader();
        assertThat(answers.readLine()).endsWith("reprise-jdbc-" + release + ".jar");
    }

    @AfterEach
    void stopOld() {
        if (old != null) {
            old.destroyForcibly();
        }
    }

    private String old(String command) throws IOException {
        old.outputWriter().append(command).append('\n').flush();
        String answer = answers.readLine();
        assertThat(answer).as(Files.readString(folder.resolve("errors"))).isNotNull();
        return answer;
    }

    private static String shown(Replica<Integer> replica) {
        return String.join(
                " ",
                replica.push().pull().shared.snapshot().stream()
                        .map(ReleasedReplica::show)
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("releases")
    void eachSeesWhatTheOtherAddsChangesAndDeletes(String release, Engine engine) throws Exception {
        TestDatabase database = engine.create(folder);
        startOld(release, database);
        old("type a");
        var current = new Replica<>(database.typed()).pull();
        assertThat(shown(current.type("b").type("c"))).isEqualTo(old("pull")).isEqualTo("a b c");

        old("edit b ***");
        assertThat(shown(current.edit("b", entry -> entry.withData(1))))
                .isEqualTo(old("pull"))
                .isEqualTo("a ***=1 c");

        ok(current.store.removeIf(entry -> entry.line().equals("a")));
        assertThat(old("delete c")).isEqualTo(shown(current)).isEqualTo("***=1");

        old("type d");
        old("cut 1");
        assertThat(shown(current.pull().type("e"))).isEqualTo(old("pull")).isEqualTo("***=1 d e");
        ok(database.store().keepLast(Duration.ZERO));
        assertThat(old("type f")).isEqualTo(shown(current)).isEqualTo("***=1 d e f");
        assertThat(current.warnings).isEmpty();
        assertThat(database.sql("SELECT version FROM reprise_schema")).containsExactly("1");
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aRestoreIsFoundWhenOnlyTheOldReleaseWrites(String release, Engine engine) throws Exception {
        TestDatabase database = engine.create(folder);
        var current = new Replica<>(database.typed()).type("a").push();
        TestDatabase.Backup backup = database.backUp();
        assertThat(shown(current.type("lost"))).isEqualTo("a lost");
        backup.restore();
        startOld(release, database);
        old("type b");
        old("type c");
        assertThat(shown(current)).isEqualTo("a lost b c");
        assertThat(current.warnings).hasSize(1);
    }
}
