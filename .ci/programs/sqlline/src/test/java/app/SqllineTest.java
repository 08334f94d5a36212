package app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.HistoryFile;
import dev.reprise.jline.JLineAdapter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jline.reader.LineReader;
import org.junit.jupiter.api.Test;
import sqlline.SqlLine;

class SqllineTest {
    @Test
    void statementsAreRecalledAndSavedOnce() throws IOException {
        Path file = Path.of(System.getProperty("user.home"), ".sqlline", "history");
        Files.deleteIfExists(file);
        assertThat(run("select 20 +\n1 as n;\n^20^41^\n!history\n")).contains("'21'", "'42'", "select 41 +");
        assertThat(run("!1\n")).contains("'21'");
        assertThat(HistoryFile.of(file).read(History.empty()).get().history().stream()
                        .map(Entry::line))
                .containsExactly("select 20 +\n1 as n;", "select 41 +\n1 as n;", "!history", "select 20 +\n1 as n;");
    }

    private static String run(String keys) throws IOException {
        var screen = new ByteArrayOutputStream();
        var adapter = JLineAdapter.of(SharedHistory.of(History.empty()));
        var sqlline = new SqlLine() {
            @Override
            public LineReader getConsoleReader(InputStream in, org.jline.reader.History own) throws IOException {
                return super.getConsoleReader(in, adapter.newHistory());
            }
        };
        sqlline.setOutputStream(screen);
        sqlline.setErrorStream(screen);
        String[] arguments = {"-u", "jdbc:h2:mem:", "-n", "sa", "-p", "", "--outputformat=csv"};
        sqlline.begin(arguments, new ByteArrayInputStream(keys.getBytes(UTF_8)), true);
        return screen.toString(UTF_8);
    }
}
