package app;

import dev.reprise.History;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Store;
import dev.reprise.jdbc.JdbcStore;
import dev.reprise.jline.JLineAdapter;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.Laws;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.terminal.impl.DumbTerminal;
import org.sqlite.SQLiteDataSource;

/** Touches every published module. */
public final class App {
    private App() {}

    public static void main(String[] arguments) throws IOException {
        Path file = Path.of("history");
        History<Object> history = History.of("ls /usr/share/doc");
        Laws.checkExpansion(history, "!!", Syntax.REPL);
        var database = new SQLiteDataSource();
        database.setUrl("jdbc:sqlite:history.db");
        JdbcStore<Object> store = JdbcStore.of(database, "app");
        store.append(history, 1).get();
        store.copyTo(Store.of(HistoryFile.of(file))).get();
        var keys = new ByteArrayInputStream("!!:h\n".getBytes(StandardCharsets.UTF_8));
        LineReader reader = LineReaderBuilder.builder()
                .terminal(new DumbTerminal(keys, OutputStream.nullOutputStream()))
                .variable(LineReader.HISTORY_FILE, file)
                .build();
        JLineAdapter.install(reader);
        System.out.println(reader.readLine());
    }
}
