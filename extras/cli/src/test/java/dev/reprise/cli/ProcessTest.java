package dev.reprise.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command in a JVM of its own, with real pipes and the system's own idea of text. */
class ProcessTest {
    @TempDir
    Path home;

    @Test
    void thePromptReadsAPipeAsPowerShellFillsIt() throws Exception {
        Run run = Run.of(Run.jvm(home, "--file", "h").start(), "\uFEFFecho é 日本\r\n!!\r\nlist\r\n");
        assertThat(run).isEqualTo(new Run(0, "1: echo é 日本\n2: echo é 日本\n3: list\n", "echo é 日本\n"));
        assertThat(Run.of(Run.jvm(home, "list", "--file", "-", "1").start(), Files.readString(home.resolve("h"))))
                .isEqualTo(new Run(0, "3: list\n", ""));
    }

    @Test
    void thePromptTakesAFileByTheSystemsOwnName() throws Exception {
        Files.createDirectory(home.resolve("new"));
        Run.of(Run.jvm(home).start(), "a\nhistory -w new" + File.separator + "h\n");
        assertThat(Files.readAllLines(home.resolve("new/h"))).startsWith("a");
    }

    @Test
    void aClosedPipeIsNoError() throws Exception {
        Files.writeString(home.resolve("h"), "a line\n".repeat(200_000));
        Process list = Run.jvm(home, "list", "--file", "h").start();
        assertThat(list.inputReader().readLine()).isEqualTo("1: a line");
        list.getInputStream().close();
        assertThat(Run.text(list.getErrorStream())).isEmpty();
        assertThat(list.waitFor()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            .   | ''           | ''              | list --file é
            .   | ''           | ''              | convert --file h --to zsh é
            .   | HISTFILE=é   | ''              | list
            .   | ''           | history -r é    | ''
            .   | ''           | ''              | truncate --file link 0
            dé  | ''           | ''              | list --file h
            """)
    @EnabledOnOs(value = OS.LINUX, disabledReason = "elsewhere the locale does not decide how names are spelt")
    void aNameThatTheLocaleCannotSpellIsBlamedOnTheLocale(
            String folder, String variable, String typed, String arguments) throws Exception {
        Files.writeString(Files.createDirectories(home.resolve(folder)).resolve("h"), "a\n");
        Files.createSymbolicLink(home.resolve("link"), Files.writeString(home.resolve("é"), "a\n"));
        String script = "cd %s; LC_ALL=C %s %s %s".formatted(folder, variable, Run.command(), arguments);
        assertThat(Run.program(home, typed, "sh", "-c", script).err())
                .contains("charset of the locale", "LC_ALL=C.UTF-8");
        assertThat(home.resolve("é")).hasContent("a\n");
    }

    /** Between bars, what a program in C gets. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            a  b;                       |a|b|
            "a b" c"d e"f;              |a b|cd ef|
            "" !* ?;                    ||!*|?|
            C:\\new\\ \\\\host\\share;  |C:\\new\\|\\\\host\\share|
            "C:\\a b\\\\" c;            |C:\\a b\\|c|
            a\\"b c;                    |a"b|c|
            a\\\\\\"b "c\\" d";         |a\\"b|c" d|
            "a "" b" c;                 |a " b|c|
            """)
    void theLaunchersLineIsSplitAsWindowsSplitsIt(String line, String arguments) {
        assertThat(Arguments.ofWindows(line).mkString("|", "|", "|")).isEqualTo(arguments);
    }

    @Test
    void aQuoteThatWouldSwallowTheLaterFlagsIsRefused() {
        assertThatThrownBy(() -> Arguments.ofWindows("delete --containing \"C:\\Program Files\\\" --dry-run"))
                .hasMessageContaining("not closed");
    }

    @Test
    @EnabledOnOs(value = OS.WINDOWS, disabledReason = "elsewhere the shell does it")
    void aTildeIsTheHomeFolder() throws Exception {
        Files.writeString(home.resolve("h"), "a\n");
        assertThat(Run.reprise(Map.of("HOME", home.toString()), false, "", "list", "--file", "~\\h")
                        .out())
                .isEqualTo("1: a\n");
    }

    @Test
    void aPipeInAnotherCharsetIsPointedOut() throws Exception {
        Path typed = Files.writeString(home.resolve("typed"), "é\né\n", ISO_8859_1);
        assertThat(Run.of(Run.jvm(home).redirectInput(typed.toFile()).start(), "")
                        .err())
                .containsOnlyOnce("does not seem to be UTF-8");
    }
}
