package dev.reprise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.reprise.Entry;
import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.Policy;
import dev.reprise.io.HistoryFile;
import dev.reprise.jline.JLineAdapter;
import dev.reprise.parser.Syntax;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.Widget;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The example program of the GNU manual: reads lines, expands and stores each, and obeys a few. */
final class Loop {
    private static final String HELP = """
            Each line is expanded and stored. Nothing is run, but these are obeyed:
              list                  show the entries
              delete OFFSET         remove one, counting from 0
              undo, redo            take back the last change, or make it again
              explain LINE          show how LINE would expand
              save, read            write or read ./history_file; with --file, sync with that
              history [N]           as in bash; also -c, -d OFFSET[-OFFSET], -a -n -r -w [FILE], -p ARG..., -s ARG...
              HISTTIMEFORMAT=FORMAT show times in history
              help, quit""";

    private static final Pattern COMMAND = Pattern.compile("(\\S*)\\s*(.*)", Pattern.DOTALL);
    private static final HistoryFile EXAMPLE_FILE =
            HistoryFile.of(Path.of("history_file")).withTimestamps(false);

    private final Console console;
    private final Syntax syntax;
    private final Session session;
    private final Builtin builtin;

    Loop(RepriseCommand command) {
        this.console = command.console;
        this.syntax = command.syntax();
        this.session = new Session(command);
        this.builtin = new Builtin(command, session);
    }

    int run() throws IOException {
        session.load();
        Syntax typing = syntax.withInhibitor((line, index) -> line.startsWith("explain "));
        if (console.isInteractive()) {
            onTerminal(typing);
        } else {
            onPipe(typing);
        }
        // A last try for anything that could not be saved when it was typed.
        return session.save() ? 0 : 1;
    }

    private void onPipe(Syntax typing) {
        for (Option<String> line = console.readLine(); line.isDefined(); line = console.readLine()) {
            if (line.get().isEmpty()) {
                continue;
            }
            Entry<Object> typed = Entry.of(line.get(), Instant.now());
            Policy<Object> policy =
                    Policy.keepAll().ignoring(entry -> entry.line().isEmpty());
            Expansion expansion = session.shared
                    .update(history -> history.enter(typed, typing, policy))
                    .result();
            if (expansion.code() != 0) {
                console.error(expansion.text());
            }
            if (expansion instanceof Expansion.PrintOnly) {
                session.finishLine(true);
            } else if (!(expansion instanceof Expansion.Failed) && !obey(expansion.text())) {
                return;
            }
        }
    }

    private void onTerminal(Syntax typing) throws IOException {
        try (Terminal terminal =
                TerminalBuilder.builder().system(true).encoding(UTF_8).build()) {
            LineReader reader = LineReaderBuilder.builder()
                    .terminal(terminal)
                    .parser(new org.jline.reader.impl.DefaultParser().escapeChars(null))
                    .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
                    .option(LineReader.Option.HISTORY_IGNORE_DUPS, false)
                    .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false)
                    .build();
            JLineAdapter.of(session.shared).withSyntax(typing).installIn(reader);
            // The adapter stores a ":p" line without returning it, and it must be saved all the same.
            Widget accept = requireNonNull(reader.getWidgets().get(LineReader.ACCEPT_LINE));
            reader.getWidgets().put(LineReader.ACCEPT_LINE, () -> {
                boolean done = accept.apply();
                session.finishLine(true);
                return done;
            });
            boolean more = true;
            while (more) {
                try {
                    console.flush();
                    more = obey(reader.readLine("history$ "));
                } catch (UserInterruptException e) {
                    // Ctrl-C only clears the line.
                } catch (EndOfFileException e) {
                    more = false;
                }
            }
        }
    }

    /** Acts on a line that has just been stored, and says whether to go on. */
    private boolean obey(String line) {
        Matcher parts = COMMAND.matcher(line.strip());
        if (!parts.matches() || line.isEmpty()) {
            return true;
        }
        boolean isChange = false;
        try {
            isChange = obey(parts.group(1), parts.group(2));
        } catch (Problem problem) {
            console.error(String.valueOf(problem.getMessage()));
        }
        session.finishLine(isChange);
        return !line.strip().equals("quit");
    }

    /** Says whether undo should stop at this line; it passes over those that only look. */
    private boolean obey(String name, String argument) {
        switch (argument.isEmpty() || Set.of("delete", "explain", "history").contains(name) ? name : "") {
            case "list" -> {
                History<Object> history = session.shared.snapshot();
                Iterator.ofAll(history)
                        .zipWithIndex()
                        .forEach(row -> console.show(history.base() + row._2 + ": " + row._1.line()));
                return false;
            }
            case "help" -> {
                console.print(HELP);
                return false;
            }
            case "explain" -> {
                session.unstore();
                console.show(session.shared.snapshot().explain(argument, syntax).render());
                return false;
            }
            case "undo", "redo" -> {
                session.travel(name);
                return false;
            }
            case "history" -> {
                return builtin.run(argument);
            }
            case "delete" -> delete(argument);
            case "save" -> session.file.peek(session::push).onEmpty(() -> session.write(EXAMPLE_FILE));
            case "read" -> session.file.peek(session::pull).onEmpty(() -> session.read(EXAMPLE_FILE));
            default -> builtin.noteAssignment(name + " " + argument);
        }
        return true;
    }

    private void delete(String argument) {
        int offset = Try.of(() -> Integer.parseInt(argument))
                .getOrElseThrow(() -> new Problem("delete needs an offset, counted from 0"));
        if (session.shared.update(history -> history.remove(offset)).result().isEmpty()) {
            throw new Problem("No such entry " + offset);
        }
    }
}
