package dev.reprise.testing.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import dev.reprise.testing.support.Needs;
import dev.reprise.testing.support.Scratch;
import io.vavr.collection.Iterator;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.impl.history.DefaultHistory;
import org.jline.terminal.impl.DumbTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The programs that own the formats read what we write, and we read what they write. */
class RealProgramsTest {
    private static final List<String> LINES = List.of(
            "ls -l", "echo 'é ă → 😀'", "for x in a b\ndo echo $x\ndone", "echo a\\b\\n\tc", ": colon", "echo end\\");
    private static final long TIME = 1_700_000_000;

    @TempDir
    Path home;

    private Path ours(Format format, String name) throws IOException {
        Path path = home.resolve(name);
        Files.createDirectories(path.getParent());
        History<Object> history = History.ofAll(
                Iterator.ofAll(LINES).zipWithIndex((line, i) -> Entry.of(line, Instant.ofEpochSecond(TIME + i))));
        HistoryFile.of(path).withFormat(format).write(history).get();
        return path;
    }

    private void assertWeRead(Path path, Format format, boolean dated) {
        Step<Object, Report> read = HistoryFile.of(path).read(History.empty()).get();
        assertThat(Scratch.lines(read.history())).isEqualTo(LINES);
        assertThat(read.result().format()).isEqualTo(format);
        assertThat(read.result().warnings().asJava()).isEmpty();
        assertThat(read.history())
                .allMatch(entry -> entry.time().exists(time -> time.getEpochSecond() >= TIME) == dated);
    }

    private ProcessBuilder program(List<String> arguments, String... command) {
        var program = new ProcessBuilder(
                        Stream.concat(Stream.of(command), arguments.stream()).toList())
                .directory(home.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        program.environment().keySet().retainAll(Set.of("PATH"));
        program.environment().putAll(Map.of("HOME", home.toString(), "LC_ALL", "C.UTF-8"));
        return program;
    }

    private String shell(List<String> arguments, String... command) throws Exception {
        Needs.program(command[0]);
        return Scratch.output(program(arguments, command), "");
    }

    private static String listed(String format) {
        return IntStream.range(0, LINES.size())
                .mapToObj(i -> format.formatted(i + 1, TIME + i, LINES.get(i)))
                .collect(Collectors.joining());
    }

    @Test
    void bash() throws Exception {

        shell(
                LINES,
                "bash",
                "--norc",
                "-ic",
                "HISTTIMEFORMAT=%s; for line; do history -s -- \"$line\"; done; history -w theirs",
                "-");
        assertWeRead(home.resolve("theirs"), Format.GNU, true);
        ours(Format.GNU, "ours");
        assertThat(shell(
                        List.of(),
                        "bash",
                        "--norc",
                        "-ic",
                        "HISTTIMEFORMAT='%s '; history -c; history -r ours; history"))
                .isEqualTo(listed("%5d  %d %s\n"));
    }

    @Test
    void zsh() throws Exception {
        for (String option : List.of("extendedhistory", "noextendedhistory")) {
            shell(
                    LINES,
                    "zsh",
                    "-fic",
                    "HISTSIZE=99 SAVEHIST=99; setopt " + option + "; for line; do print -rs -- $line; done; fc -W zsh-"
                            + option,
                    "-");
            assertWeRead(home.resolve("zsh-" + option), Format.ZSH, !option.startsWith("no"));
        }
        ours(Format.ZSH, "ours");
        String load = "HISTSIZE=99; fc -R ours; print -s end; ";
        assertThat(shell(
                        List.of(),
                        "zsh",
                        "-fic",
                        load + "for n in {1.." + LINES.size() + "}; do print -rn -- $history[$n]'|'; done"))
                .isEqualTo(listed("%3$s|"));
        assertThat(shell(List.of(), "zsh", "-fic", load + "fc -lnt %s 1 1")).startsWith(TIME + " ");
    }

    @Test
    void fish() throws Exception {
        Path path = ours(Format.FISH, ".local/share/fish/fish_history");
        assertThat(shell(List.of(), "fish", "-c", "history search --reverse --null --show-time='%s '"))
                .isEqualTo(listed("%2$d %3$s\0"));
        // Deleting an entry makes fish write every other one again.
        HistoryFile.of(path)
                .append(History.ofAll(List.of(Entry.of("gone", Instant.ofEpochSecond(TIME + 99)))), 1)
                .get();
        shell(List.of(), "fish", "-c", "history delete --exact --case-sensitive gone; history save");
        assertWeRead(path, Format.FISH, true);
    }

    @Test
    void libedit() throws Exception {
        String driver =
                Needs.compiled("libedit-driver", "-ledit", "libedit-dev").toString();
        Scratch.output(program(LINES, driver, "theirs"), "");
        assertWeRead(home.resolve("theirs"), Format.LIBEDIT, false);
        ours(Format.LIBEDIT, "ours");
        assertThat(Scratch.output(program(List.of(), driver, "ours"), "")).isEqualTo(listed("%3$s\0"));

        List<String> controls = List.of("a\rb\033c\177", "\u0085\u00a0");
        Scratch.output(program(controls, driver, "controls"), "");
        HistoryFile file = HistoryFile.of(home.resolve("controls"));
        assertThat(Scratch.lines(file)).isEqualTo(controls);
        file.write(file.read(History.empty()).get().history()).get();
        assertThat(Scratch.output(program(List.of(), driver, "controls"), ""))
                .isEqualTo(String.join("\0", controls) + "\0");
    }

    @Test
    void jline() throws Exception {
        DefaultHistory theirs = jline(home.resolve("theirs"));
        LINES.forEach(theirs::add);
        theirs.save();
        assertWeRead(home.resolve("theirs"), Format.JLINE, true);
        assertThat(Iterator.ofAll(jline(ours(Format.JLINE, "ours")))
                        .map(entry -> entry.time().getEpochSecond() + " " + entry.line())
                        .mkString())
                .isEqualTo(listed("%2$d %3$s"));
    }

    private static DefaultHistory jline(Path path) throws IOException {
        var terminal = new DumbTerminal(InputStream.nullInputStream(), OutputStream.nullOutputStream());
        return new DefaultHistory(LineReaderBuilder.builder()
                .terminal(terminal)
                .variable(LineReader.HISTORY_FILE, path)
                .build());
    }
}
