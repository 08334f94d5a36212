package dev.reprise.testing.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.reprise.Entry;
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
import dev.reprise.testing.support.FileNames;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** Jazzer's entry point. A target is "parser", "interpreter", "detection", or the name of a file format. */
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

    private static final FileSystem MEMORY = Jimfs.newFileSystem(Configuration.unix());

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
            case "detection" -> {
                List<Format> formats = List.of(Format.values());
                String name = choice % 16 < formats.size() ? FileNames.conventional(formats.get(choice % 16)) : "h";
                change(rest, choice, HistoryFile.of(MEMORY.getPath("/home", name)));
            }
            default ->
                change(
                        rest,
                        choice,
                        HistoryFile.of(MEMORY.getPath("/home/h"))
                                .withFormat(Format.valueOf(target.toUpperCase(Locale.ROOT))));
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

    /** Any bytes are read or refused, and a change leaves the other entries as they read or is refused. */
    private static void change(byte[] content, int choice, HistoryFile file) throws IOException {
        // Repetition makes the file longer than the window in which its last entries are sought.
        int copies = (choice & 7) == 7 ? 14_000 / (content.length + 1) + 1 : 1;
        byte[] bytes = new String(content, ISO_8859_1).repeat(copies).getBytes(ISO_8859_1);
        Files.createDirectories(file.path().getParent());
        Files.write(file.path(), bytes);
        Either<FileError, Step<Object, Report>> read = file.read(History.empty());
        if (read.isLeft()) {
            assertThat(read.getLeft().kind())
                    .isIn(FileError.Kind.UNSUPPORTED_ENCODING, FileError.Kind.UNSUPPORTED_FORMAT);
            return;
        }
        List<Entry<Object>> all = read.get().history().entries();
        int count = choice >> 4;
        List<Entry<Object>> last = all.subList(Math.max(all.size() - count, 0), all.size());
        assertThat(file.readLast(History.empty(), count).get().history().entries())
                .isEqualTo(last);
        after(file.truncate(count), file, bytes)
                .forEach(entries -> assertThat(entries).isEqualTo(last));
        Predicate<Entry<?>> even = entry -> entry.line().length() % 2 == 0;
        after(file.removeIf(even), file, bytes)
                .forEach(entries -> assertThat(entries)
                        .isEqualTo(all.stream().filter(even.negate()).toList()));
        for (List<Entry<Object>> entries : after(file.append(History.of("next"), 1), file, bytes)) {
            assertThat(entries.subList(0, entries.size() - 1)).isEqualTo(all);
            assertThat(entries.get(all.size()).line()).isEqualTo("next");
        }
    }

    /** The entries after a change; none if it was refused. The file gets its old bytes back. */
    private static Option<List<Entry<Object>>> after(Either<FileError, Report> change, HistoryFile file, byte[] bytes)
            throws IOException {
        if (change.isLeft()) {
            assertThat(change.getLeft().kind()).isEqualTo(FileError.Kind.AMBIGUOUS);
            assertThat(Files.readAllBytes(file.path())).isEqualTo(bytes);
            return Option.none();
        }
        List<Entry<Object>> entries = file.read(History.empty()).get().history().entries();
        Files.write(file.path(), bytes);
        return Option.some(entries);
    }
}
