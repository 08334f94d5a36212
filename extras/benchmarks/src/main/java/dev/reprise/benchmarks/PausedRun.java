package dev.reprise.benchmarks;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.jline.JLineAdapter;
import dev.reprise.parser.Syntax;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.terminal.Terminal;

/**
 * A person's first lines at a prompt, in this new JVM and with pauses between the keys. It prints nanoseconds from building the
 * reader until the prompt is drawn, for the first Enter, for the Enter of the first {@code !!}, for the slowest key of a first Ctrl-R, and for the median and the slowest key of a line of references.
 */
public final class PausedRun {
    /** The last two searches find nothing, one from its first letter on and one from its second. */
    private static final String REFERENCES = "!$ !-9:0 !tar:1 !fq\177\177~q";

    private PausedRun() {}

    /** Takes "bare" for JLine with no file, "jline", "reprise" or "preview"; the file; and both history sizes. */
    public static void main(String[] arguments) throws IOException, InterruptedException, ExecutionException {
        var typist = new Typist();
        var person = new FutureTask<>(new Script(typist));
        new Thread(person).start();
        int size = Integer.parseInt(arguments[2]);
        Terminal terminal = typist.terminal();

        long start = System.nanoTime();
        LineReader reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .variable(LineReader.HISTORY_SIZE, size)
                .variable(LineReader.HISTORY_FILE_SIZE, size)
                .build();
        if (!arguments[0].equals("bare")) {
            reader.setVariable(LineReader.HISTORY_FILE, Path.of(arguments[1]));
        }
        if (arguments[0].equals("reprise")) {
            JLineAdapter.install(reader);
        } else if (arguments[0].equals("preview")) {
            JLineAdapter.of(SharedHistory.of(History.empty()))
                    .withSyntax(Syntax.BASH)
                    .withPreview(true)
                    .installIn(reader);
        }
        PromptRun.expect("ls", reader);
        long enter = typist.sinceLastKey();
        PromptRun.expect("ls -l", reader);
        long expanded = typist.sinceLastKey();
        PromptRun.expect("", reader);

        if (reader.getHistory().size() != (arguments[0].equals("bare") ? 2 : size)) {
            throw new IllegalStateException("the file was not loaded");
        }
        long[] seen = person.get();
        System.out.println(
                (seen[0] - start) + " " + enter + " " + expanded + " " + seen[1] + " " + seen[2] + " " + seen[3]);
    }

    /** It is no lambda, since the first of those takes a JVM time that belongs to the reader. */
    private record Script(Typist typist) implements Callable<long[]> {
        @Override
        public long[] call() throws InterruptedException {
            long prompt = typist.awaitPrompt();
            typist.type("ls");
            typist.press('\r');
            typist.type("!! -l");
            typist.press('\r');
            long[] search = typist.type("\022" + Data.RARE);
            typist.press('\007');
            long[] references = typist.type(REFERENCES);
            typist.press('\025');
            typist.press('\r');
            Arrays.sort(search);
            Arrays.sort(references);
            return new long[] {
                prompt, search[search.length - 1], references[references.length / 2], references[references.length - 1]
            };
        }
    }
}
