package dev.reprise.examples;

import dev.reprise.jline.JLineAdapter;
import java.io.IOException;
import java.nio.file.Path;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.Parser.ParseContext;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** A SQL-style prompt. A statement can span lines, {@code !!} and {@code ^old^new^} work, and {@code !=} is left alone. */
public final class SqlRepl {
    private SqlRepl() {}

    public static void main(String[] arguments) throws IOException {
        try (Terminal terminal = TerminalBuilder.terminal()) {
            run(terminal, Path.of(System.getProperty("user.home"), ".sql_repl_history"));
        }
    }

    static void run(Terminal terminal, Path historyFile) {
        LineReader reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .variable(LineReader.HISTORY_FILE, historyFile)
                .parser((line, cursor, context) -> {
                    if (!line.isBlank() && !line.strip().endsWith(";") && context == ParseContext.ACCEPT_LINE) {
                        throw new EOFError(-1, cursor, "a statement ends with a semicolon");
                    }
                    return new DefaultParser().parse(line, cursor, context);
                })
                .build();
        JLineAdapter.install(reader);
        try {
            while (true) {
                terminal.writer().println("would run: " + reader.readLine("sql> "));
                terminal.flush();
            }
        } catch (EndOfFileException | UserInterruptException e) {
            terminal.writer().println("bye");
            terminal.flush();
        }
    }
}
