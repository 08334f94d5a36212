package dev.reprise.testing.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** A running {@code refiller.c}, which saves each line by emptying a file and filling it again. */
public final class Refiller implements AutoCloseable {
    private final Process process;
    private final PrintStream orders;
    private final BufferedReader answers;

    public Refiller(Path file, int most) throws IOException, InterruptedException {
        Path program = Needs.compiled("refiller", "libc6-dev", "-lc");
        process = new ProcessBuilder(program.toString(), file.toString(), "" + most).start();
        orders = new PrintStream(process.getOutputStream(), true, UTF_8);
        answers = process.inputReader();
    }

    public void save(String line) {
        order(" " + line, "saved");
    }

    /** The letters are those of the program. */
    public void startSaving(char stop, String line) {
        order(stop + line, "paused");
    }

    public void finish() {
        order("", "saved");
    }

    private void order(String text, String answer) {
        orders.println(text);
        try {
            assertThat(answers.readLine()).isEqualTo(answer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
