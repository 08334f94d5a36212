package dev.reprise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.io.Report;
import dev.reprise.parser.Span;
import io.vavr.collection.List;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The streams and environment of one run. All text is UTF-8, whatever the locale. */
final class Console {
    private static final String HIGHLIGHT = "\033[1;31m";
    private static final String PLAIN = "\033[0m";

    /** Control characters but tab and newline, the marks that reorder text, and bytes that did not decode. */
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\p{Cs}\\u202A-\\u202E\\u2066-\\u2069&&[^\t\n]]");

    private final InputStream bytesIn;
    private final BufferedReader in;
    private final Writer out;
    private final PrintWriter err;
    private final Map<String, String> environment;
    private final IntPredicate isTerminal;
    private final ProgressLine progress;
    /** The name of the copy of standard input, which messages should not show. */
    private String copyName = "";

    private boolean atStart = true;
    private boolean toldOfCharset;

    /** The predicate is over file descriptors. */
    Console(
            InputStream in,
            Charset typed,
            OutputStream out,
            OutputStream err,
            Map<String, String> environment,
            IntPredicate isTerminal) {
        this.in = new BufferedReader(new InputStreamReader(in, typed));
        this.out = utf8(out);
        this.err = new PrintWriter(utf8(err));
        this.environment = environment;
        this.isTerminal = isTerminal;
        this.bytesIn = in;
        this.progress = new ProgressLine(this.err, System::nanoTime);
    }

    static Console system() {
        // System.in asks how much is available, which not every pipe can say.
        var in = new FileInputStream(FileDescriptor.in);
        var out = new FileOutputStream(FileDescriptor.out);
        if (WindowsConsole.isWindows()) {
            List<Option<WindowsConsole>> consoles = List.range(0, 3).map(WindowsConsole::of);
            return new Console(
                    in,
                    consoles.get(0).fold(() -> UTF_8, WindowsConsole::charset),
                    consoles.get(1).fold(() -> out, WindowsConsole::stream),
                    consoles.get(2).fold(() -> System.err, WindowsConsole::stream),
                    System.getenv(),
                    descriptor -> consoles.get(descriptor).isDefined());
        }
        boolean[] terminals = {isTerminal(0), isTerminal(1), isTerminal(2)};
        return new Console(in, UTF_8, out, System.err, System.getenv(), descriptor -> terminals[descriptor]);
    }

    @SuppressWarnings("SystemConsoleNull") // Only a fallback, where there is no /proc.
    private static boolean isTerminal(int descriptor) {
        return Try.of(() -> Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                        .toString())
                .map(target -> target.startsWith("/dev/pts/")
                        || target.startsWith("/dev/tty")
                        || target.equals("/dev/console"))
                .getOrElse(() -> System.console() != null);
    }

    private static Writer utf8(OutputStream stream) {
        CharsetEncoder encoder =
                UTF_8.newEncoder().onMalformedInput(CodingErrorAction.REPLACE).replaceWith("\uFFFD".getBytes(UTF_8));
        return new BufferedWriter(new OutputStreamWriter(stream, encoder));
    }

    boolean isInteractive() {
        return isTerminal.test(0) && isTerminal.test(1);
    }

    boolean colours() {
        return isTerminal.test(1)
                && variable("NO_COLOR").isEmpty()
                && !variable("TERM").contains("dumb");
    }

    /** None if it is unset or empty. */
    Option<String> variable(String name) {
        return Option.of(environment.get(name)).filter(value -> !value.isEmpty());
    }

    String home() {
        return variable("HOME").getOrElse(System.getProperty("user.home"));
    }

    Option<String> readLine() {
        flush();
        try {
            Option<String> line = Option.of(in.readLine());
            // Windows PowerShell starts a pipe with a byte-order mark.
            line = atStart ? line.map(first -> first.replaceFirst("^\uFEFF", "")) : line;
            atStart = false;
            if (!toldOfCharset && line.exists(text -> text.contains("\uFFFD"))) {
                toldOfCharset = true;
                problem("warning: standard input does not seem to be UTF-8, so some characters are lost");
            }
            return line;
        } catch (IOException e) {
            throw new Problem("cannot read standard input: " + e.getMessage());
        }
    }

    /** A file that only the user can read, with all of standard input. */
    Path copyOfInput() {
        try {
            Path copy = Files.createTempFile("reprise", "");
            copy.toFile().deleteOnExit();
            copyName = copy.toString();
            try (OutputStream file = Files.newOutputStream(copy)) {
                bytesIn.transferTo(file);
            }
            return copy;
        } catch (IOException e) {
            throw new Problem("cannot copy standard input to a temporary file: " + e.getMessage());
        }
    }

    void progress(double fraction) {
        if (isTerminal.test(2)) {
            progress.show(fraction);
        }
    }

    /** A line of the program's own. */
    void print(String line) {
        print(line, '\n');
    }

    void print(String text, char end) {
        if (isTerminal.test(1)) {
            progress.clear();
        }
        try {
            out.append(text).append(end);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A line with users' text in it, which must not be able to drive a terminal. */
    void show(String line) {
        print(safe(line, 1));
    }

    /** The same for a record that ends in a NUL, and so cannot hold one. */
    void showBeforeNul(String text) {
        print(safe(text, 1).replace('\0', '\uFFFD'), '\0');
    }

    /** JSON, in which what could drive a terminal is escaped in JSON's own way. */
    String safeJson(String json) {
        return isTerminal.test(1)
                ? UNSAFE.matcher(json)
                        .replaceAll(found ->
                                "\\\\u%04x".formatted((int) found.group().charAt(0)))
                : json;
    }

    /** An entry after its label. On a terminal its later lines are indented, so that none passes for another entry. */
    void showAfter(String label, String line) {
        print(indented(safe(label, 1), safe(line, 1)));
    }

    private String indented(String label, String shown) {
        return label + (isTerminal.test(1) ? shown.replace("\n", "\n" + " ".repeat(label.length())) : shown);
    }

    void showEntry(long number, String line, List<Span> matches) {
        var text = new StringBuilder();
        int at = 0;
        for (Span match : colours() ? matches : List.<Span>empty()) {
            text.append(safe(line.substring(at, match.start()), 1))
                    .append(HIGHLIGHT)
                    .append(safe(match.text(), 1))
                    .append(PLAIN);
            at = match.end();
        }
        print(indented(number + ": ", text + safe(line.substring(at), 1)));
    }

    void flush() {
        progress.clear();
        try {
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void error(String line) {
        // Keeps the two streams in order. If the output is broken, this message may be the one that says so.
        Try.run(out::flush).isSuccess();
        progress.clear();
        err.print(safe(copyName.isEmpty() ? line : line.replace(copyName, "standard input"), 2) + "\n");
        err.flush();
    }

    void problem(String message) {
        error("reprise: " + message);
    }

    Report warn(Report report) {
        report.warnings()
                .forEach(warning -> problem("warning: " + Problem.withFlags(warning.message(), warning.cause())));
        return report;
    }

    private String safe(String text, int descriptor) {
        if (!isTerminal.test(descriptor)) {
            return text;
        }
        return UNSAFE.matcher(text).replaceAll(found -> {
            int c = found.group().charAt(0);
            String escape = c < 0x80
                    ? "^" + (char) (c ^ 0x40)
                    : (c & 0xFF00) == 0xDC00 ? "\\x%02X".formatted(c & 0xFF) : "\\u%04X".formatted(c);
            return Matcher.quoteReplacement(escape);
        });
    }
}
