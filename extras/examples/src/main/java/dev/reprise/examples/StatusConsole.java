package dev.reprise.examples;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Hit;
import dev.reprise.Query;
import dev.reprise.SharedHistory;
import dev.reprise.io.Journal;
import dev.reprise.jdbc.JdbcStore;
import dev.reprise.jline.JLineAdapter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.postgresql.ds.PGSimpleDataSource;
import org.sqlite.SQLiteDataSource;

/**
 * A console that keeps each command's exit status and duration in a database, and searches by them. It uses a SQLite file
 * in the home folder, or PostgreSQL if it is given a JDBC URL.
 */
public final class StatusConsole {
    private static final Logger DRIVER_LOG = Logger.getLogger("org.postgresql");
    private static final String SQLITE = "jdbc:sqlite:";
    private static final String HELP = "commands: true, false, sleep MILLIS, failed, slower MILLIS";

    /** How a command ended. */
    record Outcome(int status, long millis) {
        static Outcome parse(String text) {
            String[] fields = text.split(" ", -1);
            return new Outcome(Integer.parseInt(fields[0]), Long.parseLong(fields[1]));
        }

        String print() {
            return status + " " + millis;
        }
    }

    private final SharedHistory<Outcome> history = SharedHistory.of(History.stifled(10_000));
    private final Terminal terminal;

    private StatusConsole(Terminal terminal) {
        this.terminal = terminal;
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path file = Path.of(System.getProperty("user.home"), ".status_console.db");
        DataSource source;
        try {
            source = source(arguments.length > 0 ? arguments[0] : SQLITE + file);
        } catch (IllegalArgumentException e) {
            // The driver's own message would show the URL's password.
            System.err.println("the URL must be jdbc:sqlite:FILE or jdbc:postgresql://HOST/DATABASE");
            System.exit(2);
            return;
        }
        try (Terminal terminal = TerminalBuilder.terminal()) {
            run(terminal, source);
        }
    }

    static void run(Terminal terminal, DataSource source) throws InterruptedException {
        JdbcStore<Outcome> store =
                JdbcStore.of(source, System.getProperty("user.name")).withData(Outcome::print, Outcome::parse);
        new StatusConsole(terminal).serve(store);
    }

    static DataSource source(String url) {
        if (url.startsWith(SQLITE)) {
            createPrivate(url.substring(SQLITE.length()).replaceFirst("\\?.*", ""));
            var sqlite = new SQLiteDataSource();
            sqlite.setUrl(url);
            return sqlite;
        }
        // The driver would log a bad URL besides throwing.
        DRIVER_LOG.setLevel(Level.OFF);
        var postgres = new PGSimpleDataSource();
        postgres.setUrl(url);
        return postgres;
    }

    /** SQLite would create a file that other users can read. Its journal files take the mode of this one. */
    private static void createPrivate(String name) {
        if (name.isEmpty() || name.startsWith(":")) {
            return;
        }
        try {
            Files.createFile(
                    Path.of(name.replaceFirst("^file:", "")),
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        } catch (IOException | UnsupportedOperationException e) {
            // It is there already, or the system has no such modes, or the store will say why it cannot be made.
        }
    }

    private void serve(JdbcStore<Outcome> store) throws InterruptedException {
        LineReader reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .option(LineReader.Option.HISTORY_IGNORE_DUPS, false)
                .build();
        var added = new ArrayDeque<Entry<Outcome>>();
        JLineAdapter.of(history)
                .withStore(store)
                .withLiveSync(true)
                .onAdd(added::push)
                .installIn(reader);
        show(HELP);
        try {
            while (true) {
                String line = reader.readLine("> ");
                long start = System.nanoTime();
                int status = execute(line.strip().split(" +", -1));
                var outcome = new Outcome(status, (System.nanoTime() - start) / 1_000_000);
                // The entry is found by its value, since lines from other consoles may have come after it.
                Entry<Outcome> typed = added.poll();
                added.clear();
                history.update(now -> now.updateLast(entry -> entry.equals(typed), entry -> entry.withData(outcome)));
                // A failure is tried again with the next line, and the adapter reports it then.
                Journal.of(history).push(store);
            }
        } catch (EndOfFileException | UserInterruptException e) {
            show("bye");
        }
    }

    private int execute(String[] words) throws InterruptedException {
        long millis = words.length > 1 && words[1].matches("\\d{1,9}") ? Long.parseLong(words[1]) : 0;
        switch (words[0]) {
            case "true", "" -> {}
            case "false" -> {
                return 1;
            }
            case "sleep" -> Thread.sleep(millis);
            case "failed" -> list(outcome -> outcome.status != 0);
            case "slower" -> list(outcome -> outcome.millis > millis);
            default -> {
                show(HELP);
                return 127;
            }
        }
        return 0;
    }

    private void list(Predicate<Outcome> wanted) {
        for (Hit<Outcome> hit : history.snapshot().find(Query.all().whereData(wanted))) {
            Outcome outcome = hit.entry().data().get();
            show(hit.entry().line() + ": status " + outcome.status + " after " + outcome.millis + " ms");
        }
    }

    private void show(String text) {
        terminal.writer().println(text);
        terminal.flush();
    }
}
