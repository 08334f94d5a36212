package dev.reprise.io.internal.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Secrets;
import dev.reprise.io.FileError;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import dev.reprise.io.Warning;
import dev.reprise.testing.support.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ReplaceLinesTest {
    @TempDir
    Path home;

    @ParameterizedTest
    @EnumSource
    void entriesKeepTheirPlacesAndTimes(Format format) throws IOException {
        Path path = home.resolve(FileNames.conventional(format));
        Files.createDirectories(path.getParent());
        HistoryFile file = HistoryFile.of(path);
        file.withFormat(format)
                .write(History.ofAll(Stream.of(
                                "TOKEN=m4de a", "ls", "login \\\n --password 'm4de é\\' b", "mysql -pm4de")
                        .map(line -> Entry.of(line, Instant.ofEpochSecond(1_700_000_000L + line.length())))
                        .toList()))
                .get();
        List<Entry<Object>> before = entries(file);

        Report report = file.replaceLines(Secrets.common()::mask).get();

        assertThat(report.written()).isEqualTo(3);
        assertThat(report.warnings().asJava()).isEmpty();
        assertThat(entries(file))
                .isEqualTo(before.stream()
                        .map(entry -> new Entry<>(Secrets.common().mask(entry.line()), entry.time(), entry.data()))
                        .toList());
        assertThat(Files.readString(path, ISO_8859_1)).doesNotContain("m4de");
    }

    @Test
    void fishsListOfPathsIsNotMasked() throws IOException {
        String rest = "\n  when: 1700000000\n  paths:\n    - m4deUp\n";
        Path path = Files.writeString(home.resolve("fish_history"), "- cmd: login --password m4deUp" + rest);
        HistoryFile.of(path).replaceLines(Secrets.common()::mask).get();
        assertThat(path).hasContent("- cmd: login --password ***" + rest);
    }

    /** X is the secret, which the time has too. */
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            .zsh_history  ¦ : 1700000000:12;mysql -pX⏎: 1700000001:3;ls⏎
            fish_history  ¦ - cmd: mysql -pX a⏎  when: 1700000000⏎  paths:⏎    - a⏎
            .bash_history ¦ #1700000000␍⏎ls␍⏎mysql -pX␍⏎#1700000001␍⏎mysql -pX é
            .bash_history ¦ mysql -pX⏎#1700000000⏎ls⏎mysql -pX⏎
            history       ¦ ⏎# 2023-11-14 17:00:00.170000⏎+mysql -pX⏎
            """)
    void onlyTheSecretsBytesChange(String name, String content) throws IOException {
        String text = content.replace('⏎', '\n').replace('␍', '\r');
        for (var charset : List.of(ISO_8859_1, UTF_16)) {
            Path path = Files.writeString(home.resolve(name), text.replace("X", "1700"), charset);
            HistoryFile.of(path).replaceLines(Secrets.common()::mask).get();
            assertThat(Files.readString(path, charset)).isEqualTo(text.replace("X", "***"));
        }
    }

    @Test
    void aRecordKeepsItsDurationIfRepriseWouldWriteItsLineDifferently() throws IOException {
        Path path = Files.writeString(home.resolve(".zsh_history"), ": 1700000001:77;mysql -pm4de — PASSWORD=m4de\n");
        HistoryFile.of(path).replaceLines(Secrets.common()::mask).get();
        assertThat(Files.readString(path, ISO_8859_1))
                .startsWith(": 1700000001:77;mysql -p*** ")
                .endsWith(" PASSWORD=***\n");
    }

    @Test
    void aNewLineForgesNoRecord() throws IOException {
        HistoryFile file =
                HistoryFile.of(Files.writeString(home.resolve(".bash_history"), "#1700000000\na\n#1700000001\nb\n"));
        Report report = file.replaceLines(line -> line.replace("a", "a\n#1700000005\nc"))
                .get();
        assertThat(report.warnings().map(Warning::kind).asJava()).containsExactly(Warning.Kind.NOT_CARRIED);
        assertThat(entries(file)).hasSize(2).endsWith(Entry.of("b", Instant.ofEpochSecond(1_700_000_001)));
    }

    @Test
    void linesThatMayBeCommandsOfTheirOwnAreNotLostSilently() throws IOException {
        String content = "#1700000000\npwd\nmysql -p'm4de\nls\n";
        Path path = Files.writeString(home.resolve(".bash_history"), content);
        HistoryFile file = HistoryFile.of(path).withAmbiguityRefused(true);
        assertThat(file.replaceLines(Secrets.common()::mask).getLeft().kind()).isEqualTo(FileError.Kind.AMBIGUOUS);
        assertThat(path).hasContent(content);
        file.withMultiLine(false).replaceLines(Secrets.common()::mask).get();
        assertThat(path).hasContent("#1700000000\npwd\nmysql -p'***\nls\n");
    }

    private static List<Entry<Object>> entries(HistoryFile file) {
        return file.read(History.empty()).get().history().entries();
    }
}
