package dev.reprise.io.internal.disk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.FileFixture;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Internals;
import dev.reprise.io.Journal;
import dev.reprise.io.Report;
import dev.reprise.io.Warning;
import dev.reprise.io.internal.records.ByteSource;
import dev.reprise.io.internal.records.Encoding;
import dev.reprise.io.internal.records.FileException;
import dev.reprise.io.internal.records.FileName;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.FormatDetector;
import dev.reprise.io.internal.records.Layout;
import dev.reprise.io.internal.records.ReadingCheck;
import dev.reprise.io.internal.records.Warnings;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A journal that remembers a file's layout saves what one that looks at the file each time would. */
class RepeatedSavesTest extends FileFixture {
    private static final List<String> ORDINARY = List.of(
            "ls",
            "git status",
            "echo h\u00e9llo",
            "\u65e5\u672c \u30c3",
            "echo #12",
            "a\\b",
            "./run",
            "/bin/ls",
            "echo `date`",
            "a`",
            " x",
            "+x",
            "{ a; }",
            "a\\ ",
            "x".repeat(700));
    private static final List<String> AWKWARD = List.of(
            "#1700000000",
            "#+1700000000",
            "#V2",
            "_HiStOrY_V2_",
            ": 1700000000:0;x",
            "- cmd: x",
            "1700000000000:x",
            "9:15 standup",
            "# 2024-01-02 03:04:05.000006",
            "# note",
            ": x",
            "-v",
            "2to3 x",
            "a\\",
            "y".repeat(5000),
            "a\nb",
            "a\n#1700000000\nb",
            "a\rb",
            "a\0b",
            "a\001b;",
            "a<\\n>b",
            "a\uDC83");

    @ParameterizedTest
    @EnumSource(Format.class)
    void aLongLivedJournalWritesAndWarnsAsANewOneDoes(Format format) throws IOException {
        var random = new Random(format.name().hashCode());
        for (int round = 0; round < 12; round++) {
            String name = round % 3 == 0 ? "h" : usualName(format);
            boolean named = round % 3 != 1;
            int timestamps = random.nextInt(4);
            UnaryOperator<HistoryFile> options = file -> {
                HistoryFile formatted = named ? file.withFormat(format) : file;
                return timestamps < 2 ? formatted.withTimestamps(timestamps == 1) : formatted;
            };
            Path kept = named(round + "/kept/" + name).path();
            Path fresh = named(round + "/fresh/" + name).path();
            boolean dated = random.nextInt(4) > 0;
            var old = new ArrayList<Entry<Object>>();
            for (int i = List.of(0, 20, 60, 130).get(round % 4); i > 0; i--) {
                old.add(entry(pick(ORDINARY, random), dated, 0));
            }
            HistoryFile.of(kept).withFormat(format).write(History.ofAll(old)).get();
            Files.copy(kept, fresh);
            compareSaves(kept, fresh, options, dated, random);
        }
    }

    @Test
    void aWarningIsNotLostWhenTheFileOutgrowsAFullComparison() throws IOException {
        String record = "1700000000000:old\n";
        String content = record.repeat(ReadingCheck.SMALL / record.length() - 3);
        HistoryFile kept = given("kept/h", content).withFormat(Format.JLINE);
        HistoryFile fresh = given("fresh/h", content).withFormat(Format.JLINE);
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Journal<Object> journal = Journal.of(shared);
        for (int line = 0; line < 6; line++) {
            shared.update(history -> history.add(at(1700000001, "new")));
            // A line that starts with a hyphen is always checked.
            assertThat(kinds(journal.push(kept))).isEqualTo(kinds(fresh.append(history(at(1700000001, "-nn")), 1)));
        }
    }

    @Test
    void aNamedFormatWarnsOnceItsRecordsNoLongerShowIt() throws IOException {
        String bare = ("x".repeat(500) + "\n").repeat(17);
        HistoryFile file = given(bare + ": 1700000000:0;a\n".repeat(240)).withFormat(Format.ZSH);
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Journal<Object> journal = Journal.of(shared);
        var warnings = new ArrayList<Warning.Kind>();
        for (int line = 0; line < 10; line++) {
            shared.update(history -> history.add(at(1700000001, "y".repeat(500))));
            warnings.addAll(kinds(journal.push(file)));
        }
        assertThat(warnings).containsExactly(Warning.Kind.AMBIGUOUS);
    }

    /** A new journal may skip the same checks, so here they are made after each save that skipped them. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NODE")
    void aCheckThatIsSkippedWouldHavePassed(Format format) throws IOException {
        var random = new Random(format.name().hashCode());
        int skipped = 0;
        for (int round = 0; round < 24; round++) {
            Path path = named(round + "/" + (round % 3 == 0 ? "h" : usualName(format)))
                    .path();
            boolean dated = random.nextBoolean();
            var old = new ArrayList<Entry<Object>>();
            for (int i = List.of(10, 60, 90, 200).get(round % 4); i > 0; i--) {
                old.add(entry(pick(random.nextInt(60) == 0 ? AWKWARD : ORDINARY, random), dated, 0));
            }
            HistoryFile.of(path).withFormat(format).write(History.ofAll(old)).get();
            var settings = new FileSettings(path, new FileName(path), Internals.definitions());
            settings.format = Option.when(round % 3 != 1, format);
            settings.timestamps = Option.when(random.nextInt(3) == 0, random.nextBoolean());
            skipped += checkSaves(settings, random);
        }
        assertThat(skipped).isPositive();
    }

    /** Returns the number of saves that kept the layout. */
    private static int checkSaves(FileSettings settings, Random random) throws IOException {
        KnownLayout known = null;
        int skipped = 0;
        for (int save = 0; save < 25; save++) {
            ByteSource before = ByteSource.of(Files.readAllBytes(settings.path));
            try (var file = new LockedFile(settings, known)) {
                file.append(List.of(entry(pick(random.nextInt(12) == 0 ? AWKWARD : ORDINARY, random), true, save)));
                known = file.knownLayout();
            } catch (FileException refused) {
                break;
            }
            if (known != null) {
                skipped++;
                ByteSource after = ByteSource.of(Files.readAllBytes(settings.path));
                Layout found = new FormatDetector(after, settings).existing();
                var warnings = new Warnings(settings.path);
                ReadingCheck.warnIfUnrecognised(before, after, known.layout(), settings, warnings);
                assertThat(found)
                        .as("%s", settings.path)
                        .usingRecursiveComparison()
                        .withEqualsForType(Encoding::equals, Encoding.class)
                        .isEqualTo(known.layout());
                assertThat(warnings.toList()).as("%s", settings.path).isEmpty();
            }
        }
        return skipped;
    }

    private static void compareSaves(
            Path kept, Path fresh, UnaryOperator<HistoryFile> options, boolean dated, Random random)
            throws IOException {
        HistoryFile file = options.apply(HistoryFile.of(kept));
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Journal<Object> journal = Journal.of(shared);
        for (int save = 0; save < 25; save++) {
            if (random.nextInt(20) == 0) {
                byte[] foreign = random.nextBoolean() ? new byte[] {'t', 'o', 'r', 'n'} : new byte[] {'b', '\\', '\n'};
                Files.write(kept, foreign, StandardOpenOption.APPEND);
                Files.write(fresh, foreign, StandardOpenOption.APPEND);
            }
            String line = pick(random.nextInt(5) == 0 ? AWKWARD : ORDINARY, random);
            Entry<Object> entry = entry(line, dated ^ (random.nextInt(8) == 0), save);
            shared.update(history -> history.add(entry));
            Either<FileError, Report> expected =
                    options.apply(HistoryFile.of(fresh)).append(history(entry), 1);
            assertThat(shown(journal.push(file))).as("%s, save %d", kept, save).isEqualTo(shown(expected));
            assertThat(Files.mismatch(kept, fresh))
                    .as("%s, save %d", kept, save)
                    .isEqualTo(-1);
            if (expected.isLeft()) {
                // The journal would offer the entry again.
                return;
            }
        }
    }

    private static String shown(Either<FileError, Report> outcome) {
        return outcome.fold(
                error -> error.kind().name(),
                report -> report.format() + " " + report.written() + " "
                        + report.warnings().map(w -> w.kind() + w.cause()));
    }

    private static Entry<Object> entry(String line, boolean dated, int second) {
        return dated ? at(1700000000L + second, line) : Entry.of(line);
    }

    private static String pick(List<String> lines, Random random) {
        return lines.get(random.nextInt(lines.size()));
    }

    private static String usualName(Format format) {
        return switch (format) {
            case GNU -> ".bash_history";
            case ZSH, FISH, JLINE, LIBEDIT, PSQL, TCSH, PYTHON, RUSTYLINE -> "." + format + "_history";
            case PROMPT_TOOLKIT -> "pgcli/history";
            case NODE -> ".node_repl_history";
            case POWERSHELL -> "ConsoleHost_history.txt";
            case REEDLINE -> "nushell/history.txt";
            case IRB -> ".irb_history";
        };
    }
}
