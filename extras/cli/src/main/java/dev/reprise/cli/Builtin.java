package dev.reprise.cli;

import dev.reprise.Entry;
import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.io.HistoryFile;
import dev.reprise.parser.Syntax;
import io.vavr.collection.List;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** bash's {@code history} builtin. */
final class Builtin {
    private static final String USAGE =
            "history: usage: history [-c] [-d offset] [n] or history -anrw [filename] or history -ps arg [arg...]";
    private static final String ASSIGNMENT = "HISTTIMEFORMAT=";
    private static final Pattern POSITION = Pattern.compile("[-+]?\\d{1,18}");
    private static final Pattern QUOTED =
            Pattern.compile("'([^']*+)'|\"((?:[^\"\\\\]++|\\\\.)*+)\"|\\\\(.)", Pattern.DOTALL);
    private static final Syntax BLANKS = Syntax.GNU.withWordDelimiters(" \t\n");

    private final RepriseCommand command;
    private final Console console;
    private final Session session;
    private Option<String> timeFormat;

    Builtin(RepriseCommand command, Session session) {
        this.command = command;
        this.console = command.console;
        this.session = session;
        this.timeFormat = console.variable("HISTTIMEFORMAT");
    }

    void noteAssignment(String line) {
        if (line.startsWith(ASSIGNMENT)) {
            timeFormat = Option.some(words(line).head().substring(ASSIGNMENT.length()))
                    .filter(format -> !format.isEmpty());
        }
    }

    /** Says whether it was asked to change the history. */
    boolean run(String arguments) {
        List<String> all = words(arguments);
        List<String> rest = all;
        String flags = "";
        while (rest.headOption().exists(word -> word.length() > 1 && word.startsWith("-")) && !flags.contains("d")) {
            String word = rest.head();
            rest = rest.tail();
            if (word.equals("--")) {
                break;
            }
            int afterD = word.indexOf('d') + 1;
            flags += word.substring(1, afterD > 0 ? afterD : word.length());
            rest = afterD > 0 && afterD < word.length() ? rest.prepend(word.substring(afterD)) : rest;
        }
        String unknown = flags.replaceAll("[cdanrwps]", "");
        String fileFlags = flags.replaceAll("[^anrw]", "");
        if (!unknown.isEmpty()) {
            throw new Problem("history: -" + unknown.charAt(0) + ": invalid option\n" + USAGE);
        }
        if (fileFlags.chars().distinct().count() > 1) {
            throw new Problem("history: cannot use more than one of -anrw");
        }
        if (flags.contains("c")) {
            session.shared.update(History::clear);
        }
        if (flags.contains("s")) {
            store(rest, flags.contains("c"));
        } else if (flags.contains("p")) {
            expand(rest);
        } else if (flags.contains("d")) {
            delete(rest.headOption()
                    .getOrElseThrow(() -> new Problem("history: -d: option requires an argument\n" + USAGE)));
        } else if (!fileFlags.isEmpty()) {
            // Where a backslash separates folders, it is no escape in the name of a file.
            List<String> names = words(arguments.replace(File.separatorChar, '/'));
            useFile(fileFlags.charAt(0), names.drop(all.size() - rest.size()).headOption());
        } else if (flags.isEmpty()) {
            list(rest);
        }
        return flags.matches(".*[cdsnr].*");
    }

    private void list(List<String> arguments) {
        if (arguments.size() > 1) {
            throw new Problem("history: too many arguments");
        }
        String count = arguments.headOption().getOrElse("999999999");
        if (!POSITION.matcher(count.strip()).matches()) {
            throw new Problem("history: " + count + ": numeric argument required");
        }
        History<Object> last = session.shared
                .snapshot()
                .stifle((int) Math.min(Math.abs(Long.parseLong(count.strip())), Integer.MAX_VALUE))
                .history();
        long number = last.base();
        for (Entry<Object> entry : last) {
            String time = timeFormat.fold(
                    () -> "",
                    format -> entry.time()
                            .flatMap(at -> Strftime.format(format, at, ZoneId.systemDefault()))
                            .getOrElse("??"));
            console.showAfter(String.format(Locale.ROOT, "%5d  %s", number++, time), entry.line());
        }
    }

    private void store(List<String> words, boolean cleared) {
        if (!words.isEmpty()) {
            if (!cleared) {
                session.unstore();
            }
            session.recorder.store(words.mkString(" "));
        }
    }

    private void expand(List<String> lines) {
        if (!lines.isEmpty()) {
            session.unstore();
        }
        for (String line : lines) {
            Expansion expansion = session.shared
                    .update(history -> history.expand(line, command.syntax()))
                    .result();
            if (expansion instanceof Expansion.Failed) {
                console.error("history: " + line + ": history expansion failed");
            } else {
                console.show(expansion.text());
            }
        }
    }

    private void delete(String positions) {
        int hyphen = positions.indexOf('-', 1);
        List<String> ends = hyphen < 0
                ? List.of(positions)
                : List.of(positions.substring(0, hyphen), positions.substring(hyphen + 1));
        if (!ends.forAll(end -> POSITION.matcher(end).matches())) {
            throw new Problem(
                    "history: " + positions + (hyphen < 0 ? ": invalid number" : ": history position out of range"));
        }
        History<Object> history = session.shared.snapshot();
        for (String end : ends) {
            if (offset(history, end) < 0 || offset(history, end) >= history.size()) {
                throw new Problem("history: " + end + ": history position out of range");
            }
        }
        session.shared.update(now -> now.removeRange(offset(now, ends.head()), offset(now, ends.last())));
    }

    /** A negative position counts back from the end. */
    private static int offset(History<?> history, String position) {
        long number = Long.parseLong(position);
        long offset = number < 0 ? history.size() + number : number - history.base();
        return (int) Math.max(-1, Math.min(offset, history.size()));
    }

    private void useFile(char flag, Option<String> name) {
        boolean writes = flag == 'a' || flag == 'w';
        if (writes && name.isEmpty() && session.file.isEmpty()) {
            throw new Problem("history: -" + flag + ": name a file, or start with --file");
        }
        HistoryFile file = name.fold(command::fileToRead, given -> named(path(given)));
        switch (flag) {
            case 'a' -> session.push(file);
            case 'n' -> session.pull(file);
            case 'r' -> session.read(file);
            default -> session.write(file);
        }
    }

    /** A file that has content keeps its style. A new one has times if bash's would. */
    private HistoryFile named(Path path) {
        HistoryFile file = session.file
                .filter(own -> Try.of(() -> Files.isSameFile(own.path(), path)).getOrElse(false))
                .getOrElse(() -> command.files.limited(path));
        return path.toFile().length() > 0 && timeFormat.isEmpty() ? file : file.withTimestamps(timeFormat.isDefined());
    }

    private Path path(String name) {
        return Arguments.path(name.startsWith("~/") ? console.home() + name.substring(1) : name, console);
    }

    /** Splits at blanks and removes quotes. Nothing else that a shell would do is done. */
    private static List<String> words(String text) {
        return BLANKS.tokenize(text)
                .map(word -> QUOTED.matcher(word)
                        .replaceAll(quoted -> Matcher.quoteReplacement(
                                quoted.group(2) != null
                                        ? quoted.group(2).replaceAll("\\\\([\"\\\\$`])", "$1")
                                        : Objects.toString(quoted.group(1), quoted.group(3)))));
    }
}
