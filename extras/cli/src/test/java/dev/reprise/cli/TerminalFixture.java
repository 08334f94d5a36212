package dev.reprise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Runs the prompt under a tmux server of the test's own. */
abstract class TerminalFixture {
    @TempDir
    Path home;

    String tmux(String... arguments) throws Exception {
        return Run.program(
                        home,
                        "",
                        Stream.concat(Stream.of("tmux", "-S", "socket", "-f", "/dev/null"), Stream.of(arguments))
                                .toArray(String[]::new))
                .out();
    }

    void start(String name) throws Exception {
        Files.writeString(home.resolve("start"), "exec " + Run.command() + " --file h");
        tmux("new-session", "-d", "-s", name, "-x", "100", "-y", "100", "exec sh start");
        await(name, "history$");
    }

    /** Waits until the screen ends with a text. */
    void await(String name, String end) throws Exception {
        String screen = "";
        for (int tries = 0; tries < 3000 && !screen.endsWith(end); tries++) {
            Thread.sleep(10);
            screen = tmux("capture-pane", "-p", "-t", name).strip();
        }
        assertThat(screen).endsWith(end);
    }

    void type(String name, String shown, String... keys) throws Exception {
        tmux(Stream.concat(Stream.of("send-keys", "-t", name), Stream.of(keys)).toArray(String[]::new));
        await(name, shown + "\nhistory$");
    }

    /** A prompt that is only hung up on saves once more, and so makes a lock file while the folder is being deleted. */
    @AfterEach
    void stopServer() throws Exception {
        tmux("list-panes", "-a", "-F", "#{pane_pid}")
                .lines()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .forEach(ProcessHandle::destroyForcibly);
        tmux("kill-server");
    }
}
