package dev.reprise.cli;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.HistoryFile;
import dev.reprise.parser.Syntax;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Try;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The few lines that the loop obeys. */
final class Verbs {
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

    Verbs(RepriseCommand command, Session session) {
        this.console = command.console;
        this.syntax = command.syntax();
        this.session = session;
        this.builtin = new Builtin(command, session);
    }

    /** Acts on a line that has just been stored, and says whether to go on. */
    boolean obey(String line) {
        Matcher parts = COMMAND.matcher(line.strip());
        if (!parts.matches() || line.isEmpty()) {
            return true;
        }
        boolean isChange = false;
        try {
            isChange = act(parts.group(1), parts.group(2));
        } catch (Problem problem) {
            console.error(String.valueOf(problem.getMessage()));
        }
        session.finishLine(isChange);
        return !line.strip().equals("quit");
    }

    /** Says whether undo should stop at this line; it passes over those that only look. */
    private boolean act(String name, String argument) {
        switch (argument.isEmpty() || Set.of("delete", "explain", "history").contains(name) ? name : "") {
            case "list" -> {
                History<Object> history = session.shared.snapshot();
                Iterator.ofAll(history)
                        .zipWithIndex()
                        .forEach(row -> console.showEntry(history.base() + row._2, row._1.line(), List.empty()));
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
        Entry<Object> removed = session.shared
                .update(history -> history.remove(offset))
                .result()
                .getOrElseThrow(() -> new Problem("No such entry " + offset));
        // The offset is one less than the number that list shows, which is easy to get wrong.
        console.error("deleted " + (session.shared.snapshot().base() + offset) + ": " + removed.line());
    }
}
