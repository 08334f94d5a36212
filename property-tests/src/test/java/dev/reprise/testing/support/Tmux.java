package dev.reprise.testing.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A shell command on a terminal of its own, for a program that asks where the cursor is. */
public final class Tmux implements AutoCloseable {
    private final Path home;

    public Tmux(Path home, String command) throws IOException, InterruptedException {
        Needs.program("tmux");
        this.home = home;
        run("new-session", "-d", "-x", "200", command);
    }

    public void type(String line) throws IOException, InterruptedException {
        run("send-keys", line, "Enter");
    }

    /** Waits until the screen shows a text. */
    public void await(String text) throws IOException, InterruptedException {
        String screen = "";
        for (int tries = 0; tries < 2000 && !screen.contains(text); tries++) {
            Thread.sleep(10);
            screen = run("capture-pane", "-p");
        }
        assertThat(screen).contains(text);
    }

    @Override
    public void close() throws IOException {
        tmux("kill-server").start().onExit().join();
    }

    private String run(String... arguments) throws IOException, InterruptedException {
        return Programs.output(tmux(arguments), "");
    }

    private ProcessBuilder tmux(String... arguments) {
        var tmux = new ProcessBuilder(
                        "tmux", "-f", "/dev/null", "-S", home.resolve("socket").toString())
                .directory(home.toFile())
                .redirectErrorStream(true);
        tmux.command().addAll(List.of(arguments));
        tmux.environment().keySet().retainAll(Set.of("PATH"));
        tmux.environment().putAll(Map.of("HOME", home.toString(), "SHELL", "/bin/sh", "LC_ALL", "C.UTF-8"));
        return tmux;
    }
}
