package dev.reprise.testing.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.io.FileError;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import dev.reprise.parser.Quote;
import dev.reprise.parser.Segment;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.Laws;
import io.vavr.control.Either;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Jazzer's entry point. A target is "parser", "interpreter", or the name of a file format. */
public final class Fuzz {
    private static final List<Syntax> SYNTAXES = List.of(
            Syntax.GNU,
            Syntax.BASH,
            Syntax.REPL,
            Syntax.BASH.withQuotingState(Quote.SINGLE),
            Syntax.GNU
                    .withQuotingState(Quote.DOUBLE)
                    .withCommentChar('#')
                    .withNoExpandChars("")
                    .withWordDelimiters("/'"),
            Syntax.GNU.withExpansionChar(':').withSubstChar('\\').withReferenceLimit(3));

    private static Path scratch;

    private Fuzz() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        run(System.getProperty("fuzz.target"), input);
    }

    /** The first byte picks the settings. */
    static void run(String target, byte[] input) throws IOException {
        if (input.length == 0) {
            return;
        }
        int choice = input[0] & 0xFF;
        byte[] rest = Arrays.copyOfRange(input, 1, input.length);
        Syntax syntax = SYNTAXES.get(choice % SYNTAXES.size()).withLengthLimit(100_000);
        switch (target) {
            case "parser" -> parse(new String(rest, UTF_8), syntax);
            case "interpreter" -> expand(new String(rest, UTF_8), syntax);
            default -> read(rest, choice, Format.valueOf(target.toUpperCase(Locale.ROOT)));
        }
    }

    private static void parse(String line, Syntax syntax) {
        int end = 0;
        for (Segment segment : syntax.parse(line).segments()) {
            assertThat(segment.span().start()).isEqualTo(end);
            end = segment.span().end();
        }
        assertThat(syntax.parse(line).print()).isEqualTo(line);
        syntax.words(line)
                .forEach(word -> assertThat(line.substring(word.start(), word.end()))
                        .isEqualTo(word.text())
                        .isNotEmpty());
    }

    /** NULs part the lines of a session. */
    private static void expand(String session, Syntax syntax) {
        History<Object> history = History.of("a/b.c 'a a' é");
        for (String line : session.split("\0", 8)) {
            Laws.checkExpansion(history, line, syntax);
            history = history.enter(line, syntax).history();
        }
    }

    private static void read(byte[] content, int choice, Format format) throws IOException {
        if (scratch == null) {
            scratch = Files.createTempFile("fuzz", "");
            scratch.toFile().deleteOnExit();
        }
        // Repetition makes the file longer than the window in which its last entries are sought.
        int copies = (choice & 7) == 7 ? 10_000 / (content.length + 1) + 1 : 1;
        byte[] bytes = new String(content, ISO_8859_1).repeat(copies).getBytes(ISO_8859_1);
        try (var out = new RandomAccessFile(scratch.toFile(), "rw")) {
            out.write(bytes);
            out.setLength(bytes.length);
        }
        HistoryFile detected = HistoryFile.of(scratch).withDryRun(true);
        HistoryFile file = (choice & 8) == 0 ? detected.withFormat(format) : detected;
        Either<FileError, Step<Object, Report>> read = file.read(History.empty());
        if (read.isLeft()) {
            assertThat(read.getLeft().kind()).isEqualTo(FileError.Kind.UNSUPPORTED_ENCODING);
            return;
        }
        History<Object> all = read.get().history();
        int count = choice >> 4;
        assertThat(file.readLast(History.empty(), count).get().history().entries())
                .isEqualTo(all.entries().subList(Math.max(all.size() - count, 0), all.size()));
        assertThat(file.truncate(count).isRight()).isTrue();
        assertThat(file.removeIf(entry -> entry.line().length() % 2 == 0).isRight())
                .isTrue();
        assertThat(file.append(all, count).get().written()).isEqualTo(Math.min(count, all.size()));
        assertThat(Arrays.equals(Files.readAllBytes(scratch), bytes)).isTrue();
    }
}
