package dev.reprise.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs the processes that are measured. */
final class Programs {
    private Programs() {}

    /** Compiles the C side, and returns its path. */
    static String libhistory() throws IOException, InterruptedException {
        String program = Data.FOLDER.resolve("libhistory-benchmark").toString();
        run("gcc", "-O2", Data.FOLDER.resolve("classes/libhistory-benchmark.c").toString(), "-o", program, "-lhistory");
        return program;
    }

    static String java(Class<?> main, String... arguments) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return run(Stream.concat(
                        Stream.of(java, "-cp", System.getProperty("java.class.path"), main.getName()),
                        Stream.of(arguments))
                .toArray(String[]::new));
    }

    static String run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(command[0] + " failed; the benchmarks need gcc and libreadline-dev\n" + output);
        }
        return output;
    }
}
