package dev.reprise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.io.internal.disk.Diagnosis;
import io.vavr.collection.List;
import io.vavr.control.Try;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The arguments as they were typed, which the JVM garbles where its locale cannot spell them. */
final class Arguments {
    /** Set by {@code reprise.cmd}. On Windows the JVM gets its environment in Unicode, but not its arguments. */
    private static final String FROM_LAUNCHER = "REPRISE_ARGUMENTS";

    /** An escape, a quotation, or any character but a blank. */
    private static final Pattern WORD =
            Pattern.compile("(?:\\\\[\\\\\"]|\"(?:\\\\[\\\\\"]|[^\"])*+\"?|[^ \t])++", Pattern.DOTALL);

    private static final Pattern QUOTE = Pattern.compile("(\\\\*+)(\"++)");

    private Arguments() {}

    static String[] recovered(String[] given) {
        String line = System.getenv(FROM_LAUNCHER);
        if (line != null && given.length == 0 && WindowsConsole.isWindows()) {
            return ofWindows(line).toJavaArray(String[]::new);
        }
        if (Stream.of(given).noneMatch(argument -> argument.contains("\uFFFD"))) {
            return given;
        }
        // Under the C locale, Linux still has their bytes.
        return Try.of(() -> new String(Files.readAllBytes(Path.of("/proc/self/cmdline")), UTF_8).split("\0", -1))
                .map(all -> Arrays.copyOfRange(all, all.length - 1 - given.length, all.length - 1))
                .getOrElse(given);
    }

    /** Splits a command line as Windows programs do. Backslashes escape only where a double quote follows them. */
    static List<String> ofWindows(String line) {
        return List.ofAll(WORD.matcher(line).results().map(MatchResult::group)).map(Arguments::unquoted);
    }

    /** Where no shell has done so, it puts the home folder in place of a leading {@code ~}. */
    static Path path(String name, Console console) {
        boolean fromHome = WindowsConsole.isWindows() && name.replace('\\', '/').startsWith("~/");
        try {
            return Path.of(fromHome ? console.home() + name.substring(1) : name);
        } catch (InvalidPathException e) {
            throw new Problem(name + ": not a file name: " + Diagnosis.of(e));
        }
    }

    private static String unquoted(String word) {
        var text = new StringBuilder();
        boolean quoted = false;
        Matcher run = QUOTE.matcher(word);
        while (run.find()) {
            int backslashes = run.group(1).length();
            run.appendReplacement(text, "");
            text.append("\\".repeat(backslashes / 2)).append("\"".repeat(backslashes % 2));
            for (int quotes = run.group(2).length() - backslashes % 2; quotes > 0; quotes--) {
                if (quoted && quotes > 1) {
                    text.append('"');
                    quotes--;
                } else {
                    quoted = !quoted;
                }
            }
        }
        if (quoted) {
            // It would have swallowed the flags after it, such as --dry-run.
            throw new Problem("a double quote is not closed; a backslash before the closing one must be doubled");
        }
        return run.appendTail(text).toString();
    }
}
