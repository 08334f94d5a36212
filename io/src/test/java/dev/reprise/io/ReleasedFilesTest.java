package dev.reprise.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that a release wrote open whole. Never write them again: add a folder for a new format version. */
class ReleasedFilesTest extends FileFixture {
    private static final List<String> LINES =
            List.of("ls -l", "echo 'é ă → 😀'", "for x in a b\ndo echo $x\ndone", "cd C:\\new\\");

    @ParameterizedTest
    @CsvSource({
        "gnu-dated/.bash_history,      GNU,     true,  true",
        "gnu-undated/.history,         GNU,     false, false",
        "zsh-dated/history,            ZSH,     true,  true",
        "zsh-undated/.zsh_history,     ZSH,     false, true",
        "zsh-as-bash/.bash_history,    ZSH,     true,  true",
        "fish/fish_history,            FISH,    true,  true",
        "fish-undated/history,         FISH,    false, true",
        "jline-dated/history,          JLINE,   true,  true",
        "jline-undated/.jline_history, JLINE,   false, true",
        "jline-as-bash/.bash_history,  JLINE,   true,  true",
        "libedit/history,              LIBEDIT, false, true",
        "psql/.psql_history,           PSQL,    false, true",
        "psql-neutral/history,         PSQL,    false, true"
    })
    void release010(String name, Format format, boolean dated, boolean multiLine) throws IOException {
        var expected = new ArrayList<Entry<Object>>();
        LINES.stream()
                .filter(line -> multiLine || !line.contains("\n"))
                .forEach(line -> expected.add(dated ? at(1_700_000_000L + expected.size(), line) : Entry.of(line)));
        expected.add(Entry.of(": colon"));

        Path copy = folder.resolve(name.substring(name.indexOf('/') + 1));
        try (InputStream released = getClass().getResourceAsStream("/released/0.1.0/" + name)) {
            Files.copy(released, copy);
        }
        Step<Object, Report> read = HistoryFile.of(copy).read(History.empty()).get();
        assertThat(read.history()).containsExactlyElementsOf(expected);
        assertThat(read.result()).isEqualTo(new Report(format, expected.size(), 0, 0, io.vavr.collection.List.empty()));
    }
}
