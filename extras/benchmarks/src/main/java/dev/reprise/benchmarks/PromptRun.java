package dev.reprise.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.jline.JLineAdapter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.terminal.Size;
import org.jline.terminal.impl.DumbTerminal;

/**
 * One person's first minute at a prompt, in this new JVM. It prints nanoseconds for the first line, for each of the next
 * thirty, for a Ctrl-R search, for Up on a word that starts no entry, and for the first expansion.
 */
public final class PromptRun {
    private static final int LINES = 30;

    private PromptRun() {}

    /** Takes "jline" or "reprise", the file, and both history sizes, or 0 to leave them at their defaults. */
    public static void main(String[] arguments) throws IOException {
        var keys = new StringBuilder("first\r");
        for (int i = 0; i < LINES; i++) {
            keys.append("select ").append(i).append(" from t\r");
        }
        keys.append("\022")
                .append(Data.RARE)
                .append("\007searched\r")
                .append("kubectl\033OA\r")
                .append("!!\r");
        var typed = new ByteArrayInputStream(keys.toString().getBytes(UTF_8));
        int size = Integer.parseInt(arguments[2]);

        long start = System.nanoTime();
        var terminal = new DumbTerminal("benchmark", "xterm", typed, OutputStream.nullOutputStream(), UTF_8);
        terminal.setSize(Size.of(120, 40));
        LineReaderBuilder builder =
                LineReaderBuilder.builder().terminal(terminal).variable(LineReader.HISTORY_FILE, Path.of(arguments[1]));
        if (size > 0) {
            builder.variable(LineReader.HISTORY_SIZE, size).variable(LineReader.HISTORY_FILE_SIZE, size);
        }
        LineReader reader = builder.build();
        if (arguments[0].equals("reprise")) {
            JLineAdapter.install(reader);
        }
        expect("first", reader);
        long first = System.nanoTime();
        for (int i = 0; i < LINES; i++) {
            reader.readLine("> ");
        }
        long lines = System.nanoTime();
        expect("searched", reader);
        long searched = System.nanoTime();
        expect("kubectl", reader);
        long up = System.nanoTime();
        expect("kubectl", reader);
        long expanded = System.nanoTime();
        if (reader.getHistory().size() != (size > 0 ? size : 500)) {
            throw new IllegalStateException("the file was not loaded");
        }
        System.out.println((first - start) + " " + (lines - first) / LINES + " " + (searched - lines) + " "
                + (up - searched) + " " + (expanded - up));
    }

    static void expect(String line, LineReader reader) {
        if (!reader.readLine("> ").equals(line)) {
            throw new IllegalStateException("the keys did not give the line");
        }
    }
}
