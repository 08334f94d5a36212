package app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.HistoryFile;
import dev.reprise.jline.JLineAdapter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.DumbTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;

class SpringShellTest {
    private static final ByteArrayOutputStream SCREEN = new ByteArrayOutputStream();

    @SpringBootApplication
    static class Application {
        @Bean
        org.jline.reader.History repriseHistory() {
            return JLineAdapter.of(SharedHistory.of(History.empty())).newHistory();
        }

        @Bean
        @Primary
        Terminal keyboard() throws IOException {
            return new DumbTerminal(
                    new ByteArrayInputStream("help clear\n^clear^quit^\nhistory\nquit\n".getBytes(UTF_8)), SCREEN);
        }
    }

    @Test
    void theHistoryCommandShowsTheLinesJustTyped(@TempDir Path folder) {
        try {
            SpringApplication.run(
                            Application.class,
                            "--spring.shell.interactive.enabled=true",
                            "--spring.shell.noninteractive.enabled=false",
                            "--spring.shell.config.location=" + folder)
                    .close();
        } catch (RuntimeException quit) {
            assertThat(quit).hasStackTraceContaining("ExitRequest");
        }
        assertThat(SCREEN.toString(UTF_8)).contains("[help clear, help quit, history]");
        assertThat(HistoryFile.of(folder.resolve("spring-shell.log")).read(History.empty()).get().history().stream()
                        .map(Entry::line))
                .containsExactly("help clear", "help quit", "history", "quit");
    }
}
