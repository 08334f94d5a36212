package dev.reprise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoopTest {
    @TempDir
    Path home;

    private Run type(String input, Object... arguments) {
        return Run.reprise(Map.of("HOME", home.toString()), false, input, arguments);
    }

    @Test
    void expandsStoresAndLists() {
        assertThat(type("ls /usr/share/doc\ncd !$:h\n\n!x\n!!:s/cd/quit/:0:p\nlist\nquit\nlist\n"))
                .isEqualTo(new Run(
                        0,
                        "1: ls /usr/share/doc\n2: cd /usr/share\n3: list\n",
                        "cd /usr/share\n!x: event not found\n0: unrecognized history modifier\n"));
        assertThat(type("quiz\n^z^t^:p\nlist\n").out()).isEqualTo("1: quiz\n2: quit\n3: list\n");
    }

    @ParameterizedTest
    @CsvSource({
        "drop,the last line was not kept,ls|echo m4deUp",
        "mask,in place of a secret,ls|mysql -p***|echo m4deUp|mysql -p*** stored",
        "keep-in-memory,other -pm4deUp,ls"
    })
    void secretsAreHandledAsTheFlagSays(String handling, String said, String saved) {
        String lines = "ls\nmysql -pm4deUp\n^mysql^other^\necho m4deUp\nhistory -s mysql -pm4deUp stored\n";
        assertThat(type(lines, "--secrets", handling, "-f", home.resolve("h")).err())
                .contains(said);
        assertThat(type("", "list", "--null", "-f", home.resolve("h")).out())
                .isEqualTo(saved.replace('|', '\0') + "\0");
        assertThat(type("", "--secrets", handling, "list").status()).isEqualTo(2);
    }

    @Test
    void deletesUndoesAndRedoes() {
        assertThat(type("a\nb\ndelete 0\nlist\nundo\nlist\nredo\nhistory 1\nredo\ndelete 9\ndelete x\n"))
                .isEqualTo(new Run(
                        0,
                        "1: b\n2: delete 0\n3: list\n1: a\n2: b\n3: list\n    4  history 1\n",
                        "deleted 1: a\nnothing to redo\nNo such entry 9\ndelete needs an offset, counted from 0\n"));
    }

    @Test
    void explainIsNeitherExpandedNorStored() {
        assertThat(type("cp a/b.c d\nexplain !!:1:t\nlist\n").out())
                .isEqualTo(
                        "!!:1:t\n  entry 1      cp a/b.c d\n  :1           a/b.c\n  :t           b.c\n=> b.c\n1: cp a/b.c d\n2: list\n");
    }

    @Test
    void aFileIsLoadedAndEachLineSavedOnce() {
        Path file = home.resolve("h");
        type("a\nundo\nredo\nb\n", "--file", file);
        assertThat(type("!a c\nhistory -w\nread\nlist\n", "--file", file).out())
                .isEqualTo("1: a\n2: b\n3: a c\n4: history -w\n5: read\n6: list\n");
        assertThat(type("", "list", "--file", file).out()).hasLineCount(6);
        assertThat(type("a\n", "--file", home).status()).isEqualTo(1);
        assertThat(type("history -w\n").err()).contains("name a file");
    }

    @Test
    void saveAndReadUseTheExampleFile() throws Exception {
        assertThat(Run.program(home, "a\nsave\nread\nlist\n", "sh", "-c", Run.command())
                        .out())
                .isEqualTo("1: a\n2: save\n3: read\n4: a\n5: save\n6: list\n");
        assertThat(home.resolve("history_file")).hasContent("a\nsave\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "history",
                "history 2",
                "history +2",
                "history -- -2",
                "history ' 2'",
                "history ++2",
                "history 0",
                "history x",
                "history -z",
                "history -c|history",
                "history -d 2|history",
                "history -d -2|history",
                "history -d 2-3|history",
                "history -d -3--2|history",
                "history -d 99|history",
                "history -d 1-90|history",
                "history -d 90-2|history",
                "history -d 1-x|history",
                "history -d 3-1|history",
                "history -s a  'b  c' \"d\\\"\"|history",
                "history -p '!!' '!1:1' plain|history",
                "history -p '!zz'|history",
                "history -ar",
                "history -r ~/old|history",
                "history -w ~/new|history -c|history -r ~/new|history",
                "history -a ~/new|: 4|history -a ~/new|history -c|history -r ~/new|history"
            })
    void theHistoryBuiltinPrintsWhatBashPrints(String commands) throws Exception {
        Files.writeString(home.resolve("old"), "x\ny\n");
        String input = ": 1\n: 2\n: 3\n" + commands.replace('|', '\n') + "\n";
        Run bash = Run.program(home, "set -o history -H\n" + input, "bash", "--norc");
        Files.deleteIfExists(home.resolve("new"));
        Run ours = type(input, "--syntax", "bash");
        assertThat(ours.out()).isEqualTo(bash.out());
        assertThat(ours.err()).isEqualTo(bash.err().replaceAll("bash: line \\d+: ", ""));
    }

    @Test
    void timesPrintAsInBash() throws Exception {
        Files.writeString(home.resolve("dated"), "#1700000000\nx\n#1704330000\ny\n");
        String input =
                "HISTTIMEFORMAT='%F %j %I%p %y %U %W %V %G %u %w %k %-d %s %c %x %r %z %% '\nhistory -r ~/dated\nhistory 3\n";
        List<String> bash = Run.program(home, "set -o history -H\n" + input, "bash", "--norc")
                .out()
                .lines()
                .limit(2)
                .toList();
        assertThat(type(input).out().lines().limit(2).toList()).hasSize(2).isEqualTo(bash);
    }

    @Test
    void historyNTakesInOnlyWhatIsNew() throws IOException {
        Files.writeString(home.resolve("h"), "x\n");
        assertThat(type("history -n ~/h\nhistory -n ~/h\nlist\n").out())
                .isEqualTo("1: history -n ~/h\n2: x\n3: history -n ~/h\n4: list\n");
    }

    /** In the words of bash 5.3; those of 5.2 differ. */
    @Test
    void aPositionThatIsNoNumberIsNamedAsSuch() {
        assertThat(type("history -d x\n").err()).isEqualTo("history: x: invalid number\n");
    }

    @Test
    void writingAFileByNameKeepsItsFormatAndTimes() throws IOException {
        Path file = Files.writeString(home.resolve("z.hist"), ": 1700000000:0;old\n");
        type("history -w ~/z.hist\n", "--file", file);
        assertThat(Files.readString(file)).matches(": 1700000000:0;old\n: \\d{10}:0;history -w ~/z.hist\n");
    }
}
