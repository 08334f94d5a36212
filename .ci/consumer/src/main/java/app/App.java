package app;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.reprise.History;
import dev.reprise.HistoryState;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Store;
import dev.reprise.jdbc.JdbcStore;
import dev.reprise.jline.JLineAdapter;
import dev.reprise.parser.Edit;
import dev.reprise.parser.Event;
import dev.reprise.parser.Line;
import dev.reprise.parser.Modifier;
import dev.reprise.parser.Segment;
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
        History<Object> start = History.of("ls /usr/share/doc");
        History<Object> changed = start.add("rm -r /usr").history();
        var json = new ObjectMapper();
        HistoryState<Object> state = json.readValue(json.writeValueAsString(changed.state()), new TypeReference<>() {});
        History<Object> history =
                History.restore(state).revert(start.diff(changed)).history();
        Laws.checkExpander(
                history,
                Syntax.BASH,
                line -> start.expand(line, Syntax.BASH).result().toRun());
        Line tree = Line.of(Segment.reference(Event.previous(), Modifier.of(Edit.Letter.HEAD)));
        String typed = Laws.checkUnparse(history, tree, Syntax.REPL).get() + "\n";
        var database = new SQLiteDataSource();
        database.setUrl("jdbc:sqlite:history.db");
        JdbcStore<Object> store = JdbcStore.of(database, "app");
        store.append(history, 1).get();
        store.copyTo(Store.of(HistoryFile.of(file))).get();
        var keys = new ByteArrayInputStream(typed.getBytes(StandardCharsets.UTF_8));
        LineReader reader = LineReaderBuilder.builder()
                .terminal(new DumbTerminal(keys, OutputStream.nullOutputStream()))
                .variable(LineReader.HISTORY_FILE, file)
                .build();
        JLineAdapter.install(reader);
        System.out.println(reader.readLine());
    }
}
