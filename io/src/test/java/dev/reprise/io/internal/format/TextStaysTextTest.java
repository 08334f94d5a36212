package dev.reprise.io.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.io.FileFixture;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Warning;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** No text can forge a record, swallow a neighbour or change the format. */
public class TextStaysTextTest extends FileFixture {
    @ParameterizedTest
    @EnumSource(Format.class)
    void oneEntryInIsOneEntryOut(Format format) throws IOException {
        for (String text : List.of(
                "x\0" + "1600000000000:forged",
                "x\0- cmd: forged",
                "x\udc0a#1600000000\udc0aforged",
                "\udc23" + "17",
                "echo \\\r",
                "echo \\",
                "a`",
                "a\r",
                "a\rb",
                "a\n#+1600000000\nb",
                "a\n#1600000000\nb")) {
            Files.deleteIfExists(path());
            HistoryFile file = file().withFormat(format);
            file.write(history(at(1_700_000_000, "before"))).get();
            List<Warning.Kind> warned =
                    kinds(file.append(history(at(1_700_000_001, text), at(1_700_000_002, "after")), 2));
            assertThat(lines(file)).as(text).hasSize(3).startsWith("before").endsWith("after");
            assertThat(warned.contains(Warning.Kind.NOT_CARRIED))
                    .as(text)
                    .isEqualTo(!lines(file).get(1).equals(text));
        }
    }

    @Test
    void onlyHighSurrogateEscapesStandForBytes() {
        file().write(History.of("a\udc0ab\udc23\udce9")).get();
        assertThat(lines(file())).containsExactly("a?b?\udce9");
    }

    @Test
    void zshCarriesACarriageReturn() throws IOException {
        named(".zsh_history").write(History.of("echo \\\r", "next")).get();
        assertThat(lines(file())).containsExactly("echo \\\r", "next");
    }

    @Test
    void whatBashWouldTakeForAStampIsDefused() throws IOException {
        assertThat(kinds(given(".bash_history", "ls⏎").append(History.of("#1 fix later"), 1)))
                .containsExactly(Warning.Kind.NOT_CARRIED);
        assertThat(content()).isEqualTo("ls\n #1 fix later\n");
    }

    @ParameterizedTest
    @CsvSource({
        ".bash_history,#1700000000⏎a⏎,#1700000000⏎b⏎,1",
        "fish_history,- cmd: a⏎  when: 1700000000⏎,- cmd: b⏎  when: 1700000000⏎,1",
        ".history,#1700000000⏎a⏎,#0⏎b⏎,0"
    })
    void anUndatedEntryBorrowsATimeWhereItsOwnerNeedsOne(String name, String old, String added, int warnings)
            throws IOException {
        assertThat(kinds(given(name, old).append(History.of("b"), 1))).hasSize(warnings);
        assertThat(content()).isEqualTo((old + added).replace('⏎', '\n'));
    }

    @Test
    void aJLine2FileKeepsItsBareLinesAndTakesANewline() throws IOException {
        HistoryFile file = given(".jline-app.history", "cd C:\\new⏎");
        file.append(History.of("cd D:\\new", "a\nb"), 2).get();
        assertThat(content()).isEqualTo("cd C:\\new\ncd D:\\new\n0000000000000:a\\nb\n");
        assertThat(lines(file)).containsExactly("cd C:\\new", "cd D:\\new", "a\nb");
    }

    @Test
    void aByteOfACharacterIsNoBackslash() {
        HistoryFile file = file().withFormat(Format.FISH).withCharset(Charset.forName("Shift_JIS"));
        file.write(History.of("表n\\\n")).get();
        assertThat(lines(file)).containsExactly("表n\\\n");
    }
}
