package dev.reprise.io.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.io.FileFixture;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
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

        Step<Object, Report> read = readCopy("0.1.0", name);
        assertThat(read.history()).containsExactlyElementsOf(expected);
        assertThat(read.result()).isEqualTo(new Report(format, expected.size(), 0, 0, io.vavr.collection.List.empty()));
    }

    /** tcsh and node got the third line with spaces, and tcsh a space after the fourth. */
    @ParameterizedTest
    @CsvSource({
        "tcsh/history,                       TCSH",
        "prompt_toolkit/history,             PROMPT_TOOLKIT",
        "python/.python_history,             PYTHON",
        "node/.node_repl_history,            NODE",
        "powershell/ConsoleHost_history.txt, POWERSHELL",
        "rustyline/history,                  RUSTYLINE",
        "reedline/nushell/history.txt,       REEDLINE"
    })
    void release020(String name, Format format) throws IOException {
        Step<Object, Report> read = readCopy("0.2.0", name);
        String loop =
                format == Format.TCSH || format == Format.NODE ? LINES.get(2).replace('\n', ' ') : LINES.get(2);
        assertThat(lines(read.history()))
                .containsExactly(
                        LINES.get(0), LINES.get(1), loop, LINES.get(3) + (format == Format.TCSH ? " " : ""), ": colon");
        assertThat(read.history())
                .filteredOn(entry -> entry.time().isDefined())
                .hasSize(name.endsWith("/history") && format != Format.RUSTYLINE ? 4 : 0);
        assertThat(read.result()).isEqualTo(new Report(format, 5, 0, 0, io.vavr.collection.List.empty()));
    }

    /** The last two entries were appended. irb got a space after the fourth. */
    @ParameterizedTest
    @CsvSource({"irb/.irb_history, IRB", "node/.node_repl_history, NODE"})
    void release030(String name, Format format) throws IOException {
        Step<Object, Report> read = readCopy("0.3.0", name);
        assertThat(read.history())
                .containsExactlyElementsOf(History.of(
                        LINES.get(0),
                        LINES.get(1),
                        LINES.get(2),
                        LINES.get(3) + (format == Format.IRB ? " " : ""),
                        "if a\n\n  b\nend",
                        ": colon"));
        assertThat(read.result()).isEqualTo(new Report(format, 6, 0, 0, io.vavr.collection.List.empty()));
    }

    /** These names said nothing to release 0.2.0. */
    @ParameterizedTest
    @CsvSource({
        ".irb_history,             GNU",
        "node_repl_history,        GNU",
        "histfile,                 GNU",
        "repl_history.jl,          GNU",
        "PSReadLine/x_history.txt, GNU",
        "nushell/history.txt.old,  GNU",
        "python_history.bak,       LIBEDIT",
        "jline-app.history,        JLINE"
    })
    void aFileUnderANewlyRecognisedNameOpensWithItsFormatNamed(String name, Format format) throws IOException {
        HistoryFile file = copy("0.2.0", "renamed/" + name).withFormat(format);
        append(file, "new");
        assertThat(lines(file)).containsExactly("cd C:\\new\\", "echo 'ă'", "a<\\n>b`", "last", "new");
        assertThat(warnings(file)).isEmpty();
    }

    @Test
    void linesThatLookLikeRecordsOpenAndCanBeChangedWithTheirFormatNamed() throws IOException {
        HistoryFile file = copy("0.2.0", "records/h");
        assertThat(lines(file)).containsExactly("@@ 1700000001", "a", "@@ 1700000002", "b", "@@ 1700000003", "c");
        append(file.withFormat(Format.GNU), "d");
        assertThat(lines(file)).hasSize(7);
    }

    /** The changelog's step. */
    @Test
    void escapedLinesUnderJLine2sNameOpenOnceTheFileIsRenamed() throws IOException {
        Path old = copy("0.1.0", "jline-2-name/.jline-app.history").path();
        assertThat(lines(HistoryFile.of(Files.move(old, old.resolveSibling(".jline_app_history")))))
                .containsExactly("cd C:\\new", "a\nb");
    }

    /** The changelog's step. */
    @Test
    void linesOfJsonInAJsonFileOpenWithTheirFormatNamed() throws IOException {
        HistoryFile file = copy("0.1.0", "json/history.json");
        assertThat(file.read(History.empty()).getLeft().cause()).contains("name its format");
        append(file.withFormat(Format.GNU), "{}");
        assertThat(lines(file.withFormat(Format.GNU))).containsExactly("{\"a\": 1}", "{\"b\": 2}", "{}");
    }

    private Step<Object, Report> readCopy(String release, String name) throws IOException {
        return copy(release, name).read(History.empty()).get();
    }

    /** The copy has the name that the file was written under, without the folder that says what it is. */
    private HistoryFile copy(String release, String name) throws IOException {
        HistoryFile copy = named(name.substring(name.indexOf('/') + 1));
        try (InputStream released = getClass().getResourceAsStream("/released/" + release + "/" + name)) {
            Files.copy(released, copy.path());
        }
        return copy;
    }
}
