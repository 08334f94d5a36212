package dev.reprise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.condition.OS;

/** The outcome of running the command, or of another program to compare it with. */
record Run(int status, String out, String err) {
    static Run reprise(Map<String, String> environment, boolean terminal, String input, Object... arguments) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        var console = new Console(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                UTF_8,
                out,
                err,
                environment,
                descriptor -> terminal && descriptor > 0);
        int status =
                Main.run(console, Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** A shell command that starts reprise in a JVM of its own, with the native access that its jar's manifest gives. */
    static String command() {
        return "'%s/bin/java' -XX:TieredStopAtLevel=1 --enable-native-access=ALL-UNNAMED -cp '%s' dev.reprise.cli.Main"
                .formatted(System.getProperty("java.home"), System.getProperty("java.class.path"));
    }

    /** The same for any system, with no shell in between. */
    static ProcessBuilder jvm(Path home, String... arguments) {
        var builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "--enable-native-access=ALL-UNNAMED",
                "-Duser.home=" + home,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName());
        builder.command().addAll(List.of(arguments));
        builder.environment().put("HOME", home.toString());
        return builder.directory(home.toFile());
    }

    static Run program(Path home, String input, String... command) throws IOException, InterruptedException {
        Assumptions.assumeFalse(OS.WINDOWS.isCurrentOs(), "needs POSIX for " + command[0]);
        var builder = new ProcessBuilder(command).directory(home.toFile());
        builder.environment().keySet().retainAll(Set.of("PATH", "LC_ALL", "TZ"));
        builder.environment().put("HOME", home.toString());
        // tmux would use the login shell, which a service account lacks.
        builder.environment().put("SHELL", "/bin/sh");
        Process process;
        try {
            process = builder.start();
        } catch (IOException missing) {
            Assumptions.assumeTrue("true".equals(System.getenv("CI")), "needs " + command[0]);
            throw missing;
        }
        return of(process, input);
    }

    static Run of(Process process, String input) throws IOException, InterruptedException {
        try (var in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        String out = text(process.getInputStream());
        String err = text(process.getErrorStream());
        return new Run(process.waitFor(), out, err);
    }

    /** {@code readAllBytes} asks for a length, which Wine's pipes refuse. */
    static String text(InputStream pipe) throws IOException {
        var bytes = new ByteArrayOutputStream();
        pipe.transferTo(bytes);
        return bytes.toString(UTF_8);
    }
}
