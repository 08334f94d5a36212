package dev.reprise.testing.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.condition.OS;

/** What a test needs from outside the project. Without it the test is skipped, or fails in CI. */
public final class Needs {
    private Needs() {}

    public static void that(boolean present, String what) {
        if (!present && "true".equals(System.getenv("CI"))) {
            throw new AssertionError("CI must not skip a test, and lacks " + what);
        }
        if (!present) {
            System.out.println("SKIPPED: needs " + what);
        }
        Assumptions.assumeTrue(present, "needs " + what);
    }

    /** Not even CI has it on Windows. */
    public static void posix(String what) {
        Assumptions.assumeFalse(OS.WINDOWS.isCurrentOs(), "needs POSIX for " + what);
    }

    public static void program(String name) {
        posix(name);
        that(
                Stream.of(System.getenv("PATH").split(":", -1)).anyMatch(dir -> Files.isExecutable(Path.of(dir, name))),
                name);
    }

    public static List<String> reference(String name) throws IOException {
        Path file = Path.of(System.getProperty("reprise.root"), "..", "shared", name);
        that(Files.isReadable(file), "the reference data ../shared/" + name);
        return Files.readAllLines(file);
    }

    /** Compiles a C program among the test resources. */
    public static Path compiled(String name, String debianPackage, String... options)
            throws IOException, InterruptedException {
        program("gcc");
        Path program = Files.createTempFile(name, "");
        program.toFile().deleteOnExit();
        var command = new ArrayList<>(List.of("gcc", "-O1", "-x", "c", "-", "-o", program.toString()));
        command.addAll(List.of(options));
        Process gcc = new ProcessBuilder(command).redirectErrorStream(true).start();
        try (var source = Needs.class.getResourceAsStream("/" + name + ".c");
                var in = gcc.getOutputStream()) {
            source.transferTo(in);
        }
        String complaint = new String(gcc.getInputStream().readAllBytes(), UTF_8);
        that(gcc.waitFor() == 0, debianPackage + ": " + complaint);
        return program;
    }
}
