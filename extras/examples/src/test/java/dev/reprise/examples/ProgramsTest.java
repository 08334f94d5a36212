package dev.reprise.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import org.jline.terminal.impl.DumbTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
    void theConsoleLogsEveryUser() {
        assertThat(MultiUserConsole.run().entries().stream()
                        .map(entry -> entry.data().getOrElse("") + ":" + entry.line()))
                .containsExactlyInAnyOrder(
                        ":help", "ops:deploy web", "ops:rollback web", "ops:deploy db", "audit:help status");
    }
}
