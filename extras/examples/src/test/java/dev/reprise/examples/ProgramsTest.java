package dev.reprise.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.jline.terminal.impl.DumbTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgramsTest {
    @Test
    void theSqlReplExpandsAndRemembers(@TempDir Path home) throws IOException {
        assertThat(sql(home, "select 1\nwhere a != 'b';\n^1^2^\n")).contains("would run: select 2\nwhere a != 'b';\n");
        assertThat(sql(home, "!1\n")).contains("would run: select 1\nwhere a != 'b';\n");
    }

    private static String sql(Path home, String typed) throws IOException {
        var screen = new ByteArrayOutputStream();
        SqlRepl.run(new DumbTerminal(new ByteArrayInputStream(typed.getBytes(UTF_8)), screen), home.resolve("history"));
        return screen.toString(UTF_8).replace("\r", "");
    }

    @Test
    void theStatusConsoleSearchesWhatAnEarlierRunRecorded(@TempDir Path home) throws Exception {
        var screen = new ByteArrayOutputStream();
        for (String typed : List.of("true\nsleep 20\nnosuch\nfalse\n", "failed\nslower 19\n")) {
            screen.reset();
            StatusConsole.run(
                    new DumbTerminal(new ByteArrayInputStream(typed.getBytes(UTF_8)), screen),
                    StatusConsole.source("jdbc:sqlite:" + home.resolve("db")));
        }
        assertThat(screen.toString(UTF_8))
                .containsSubsequence("false: status 1 ", "nosuch: status 127 ", "sleep 20: status 0 ");
        assumeFalse(OS.WINDOWS.isCurrentOs(), "the rest needs POSIX modes");
        assertThat(Files.getPosixFilePermissions(home.resolve("db")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"nonsense", "jdbc:postgresql://127.0.0.1:x/d?password=made-up", "jdbc:postgresql://127.0.0.1"})
    void theStatusConsoleRefusesABadUrlInOneLine(String url) throws Exception {
        Process console = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        StatusConsole.class.getName(),
                        url)
                .redirectErrorStream(true)
                .start();
        console.getOutputStream().close();
        assertThat(console.inputReader().lines()).singleElement().asString().startsWith("the URL must be");
        assertThat(console.waitFor()).isEqualTo(2);
    }
}
