package dev.reprise.testing.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import dev.reprise.testing.support.Needs;
import dev.reprise.testing.support.Postgres;
import dev.reprise.testing.support.Programs;
import dev.reprise.testing.support.Scratch;
import dev.reprise.testing.support.Tmux;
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
        return Programs.output(program(arguments, command), "");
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
                Needs.compiled("libedit-driver", "libedit-dev", "-ledit").toString();
        Programs.output(program(LINES, driver, "theirs"), "");
        assertWeRead(home.resolve("theirs"), Format.LIBEDIT, false);
        ours(Format.LIBEDIT, "ours");
        assertThat(Programs.output(program(List.of(), driver, "ours"), "")).isEqualTo(listed("%3$s\0"));

        List<String> controls = List.of("a\rb\033c\177", "\u0085\u00a0");
        Programs.output(program(controls, driver, "controls"), "");
        HistoryFile file = HistoryFile.of(home.resolve("controls"));
        assertThat(Scratch.lines(file)).isEqualTo(controls);
        file.write(file.read(History.empty()).get().history()).get();
        assertThat(Programs.output(program(List.of(), driver, "controls"), ""))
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

    @Test
    void tcsh() throws Exception {
        Needs.program("tcsh");
        List<String> lines = List.of("ls -l", "echo 'é ă → 😀'", "echo \"a\\\nb\"", "echo a\\\\");
        HistoryFile ours = HistoryFile.of(home.resolve("ours")).withFormat(Format.TCSH);
        ours.write(History.ofAll(lines.stream()
                        .map(line -> Entry.of(line, Instant.ofEpochSecond(TIME)))
                        .toList()))
                .get();
        shell(List.of(), "tcsh", "-f", "-c", "set history=99; history -L ours; history -S .history");
        HistoryFile theirs = HistoryFile.of(home.resolve(".history"));
        assertThat(theirs.read(History.empty()).get().history())
                .isEqualTo(ours.read(History.empty()).get().history());
        assertThat(Scratch.lines(theirs)).isEqualTo(lines);

        theirs.removeRange(1, 3).get();
        theirs.append(History.of("echo end\\", "a\nb", "last"), 3).get();
        assertThat(shell(List.of(), "tcsh", "-f", "-c", "set history=99; history -L; history -h"))
                .isEqualTo("ls -l\necho end\\ \na b\nlast\n");
    }

    /** Types some lines. It prints the entries that it had loaded, as Ctrl-P brings them back. */
    private String nodeWith(String... typed) throws Exception {
        return shell(List.of(typed), "node", "-e", """
                const input = new (require('stream').PassThrough)();
                const repl = require('repl').start({input, output: new (require('stream').PassThrough)(), terminal: true});
                repl.setupHistory('.node_repl_history', () => {
                  const typed = process.argv.slice(1);
                  const recalled = typed.length ? [] : repl.history.map(() => (repl.write(null, {ctrl: true, name: 'p'}), '') + repl.line);
                  console.log(recalled.reverse().join('|'));
                  typed.forEach(line => input.write(line + '\\r'));
                });
                """);
    }

    @Test
    void node() throws Exception {
        nodeWith("1", "'é'", "3");
        HistoryFile file = HistoryFile.of(home.resolve(".node_repl_history"));
        assertThat(Scratch.lines(file)).containsExactly("1", "'é'", "3");
        file.append(History.of("4", "5"), 2).get();
        file.truncate(4).get();
        assertThat(nodeWith()).isEqualTo("'é'|3|4|5\n");
    }

    @Test
    void node24HasEntriesOfSeveralLines() throws Exception {
        Needs.that(
                Integer.parseInt(shell(List.of(), "node", "-p", "parseInt(process.versions.node)+''")
                                .strip())
                        >= 24,
                "node 24");
        nodeWith("function f() {", "return 1", "}", "[1,", "", "2]");
        HistoryFile file = HistoryFile.of(home.resolve(".node_repl_history"));
        assertThat(Scratch.lines(file)).containsExactly("function f() {\nreturn 1\n}", "[1,\n\n2]");
        assertThat(file.append(History.of("5 +\n6"), 1).get().warnings()).isEmpty();
        file.removeIf(entry -> entry.line().contains("return")).get();
        assertThat(nodeWith()).isEqualTo("[1,\n\n2]|5 +\n6\n");
    }

    @Test
    void irb() throws Exception {
        Needs.program("irb");
        HistoryFile file = HistoryFile.of(home.resolve(".irb_history"));
        List<String> ours = List.of("'é ă → 😀'", "def f\n\n  1\nend", "1 + \\\n2", "gone\n  too");
        assertThat(file.write(History.of(ours.toArray(String[]::new))).get().warnings())
                .isEmpty();
        file.removeIf(entry -> entry.line().contains("too")).get();
        String dump = "File.write('loaded', Reline::HISTORY.first(3).join('|'))";
        try (var terminal = new Tmux(home, "irb --multiline --noautocomplete --nocolorize; echo ended; cat")) {
            terminal.await("irb(main):001");
            terminal.type(dump);
            terminal.await("irb(main):002");
            terminal.type("[1,");
            terminal.await("irb(main):003");
            terminal.type("2]");
            terminal.await("irb(main):004");
            terminal.type("exit");
            terminal.await("ended");
        }
        assertThat(home.resolve("loaded")).hasContent(String.join("|", ours.subList(0, 3)));
        assertThat(Scratch.lines(file).stream().map(line -> line.replace("\n  2]", "\n2]")))
                .containsExactly(ours.get(0), ours.get(1), ours.get(2), dump, "[1,\n2]", "exit");
    }

    @Test
    void promptToolkit() throws Exception {
        String python = "/usr/bin/python3";
        Needs.posix(python);
        Needs.that(
                Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/prompt_toolkit")), "python3-prompt-toolkit");
        String open = "import sys; from prompt_toolkit.history import FileHistory; h = FileHistory(sys.argv[1]); ";
        Programs.output(program(LINES, python, "-c", open + "[h.store_string(s) for s in sys.argv[2:]]", "theirs"), "");
        assertWeRead(home.resolve("theirs"), Format.PROMPT_TOOLKIT, true);
        ours(Format.PROMPT_TOOLKIT, "ours");
        String print = "print('|'.join(reversed(list(h.load_history_strings()))), end='|')";
        assertThat(Programs.output(program(List.of(), python, "-c", open + print, "ours"), ""))
                .isEqualTo(listed("%3$s|"));
    }

    /** psql keeps a history only on a terminal, which {@code script} gives it. */
    @Test
    void psql() throws Exception {
        Needs.program("script");
        try (var server = new Postgres()) {
            HistoryFile file = HistoryFile.of(home.resolve(".psql_history"));
            file.write(History.of("select 'é',\n'ours';")).get();
            ProcessBuilder psql = program(List.of(), "script", "-qec", server.psql() + " -X -P pager=off", "/dev/null");
            psql.environment()
                    .putAll(Map.of(
                            "SHELL",
                            "/bin/sh",
                            "TERM",
                            "dumb",
                            "PSQL_HISTORY",
                            file.path().toString()));
            // Ctrl-P recalls our entry, which psql then runs.
            assertThat(Programs.output(psql, "\020\nselect 1,\n2;\n\\q\n")).containsPattern("é +\\| ours");
            assertThat(Scratch.lines(file)).startsWith("select 'é',\n'ours';").contains("select 1,\n2;");
        }
    }

    @Test
    void kshFilesAreRefused() throws Exception {
        for (String ksh : List.of("ksh93", "mksh")) {
            Needs.program(ksh);
            ProcessBuilder shell = program(List.of(), ksh, "-i");
            shell.environment().put("HISTFILE", home.resolve(ksh).toString());
            Programs.output(shell, "true one\ntrue two\n");
            assertThat(HistoryFile.of(home.resolve(ksh)).truncate(1).getLeft().cause())
                    .contains(ksh + " history");
        }
    }

    @Test
    void bashKeepsWhatWeKeptApart() throws Exception {
        HistoryFile file = HistoryFile.of(Files.writeString(home.resolve("bash"), "a\n#1700000000\nb\nc\n"));
        file.truncate(2).get();
        file.append(History.of("#1 fix later"), 1).get();
        assertThat(shell(List.of(), "bash", "--norc", "-ic", "HISTTIMEFORMAT=; history -c; history -r bash; history"))
                .isEqualTo("    1  b\n    2  c\n    3   #1 fix later\n");
    }

    private static DefaultHistory jline(Path path) throws IOException {
        var terminal = new DumbTerminal(InputStream.nullInputStream(), OutputStream.nullOutputStream());
        return new DefaultHistory(LineReaderBuilder.builder()
                .terminal(terminal)
                .variable(LineReader.HISTORY_FILE, path)
                .build());
    }
}
