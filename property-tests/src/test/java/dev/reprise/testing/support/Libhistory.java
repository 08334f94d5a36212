package dev.reprise.testing.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.Direction;
import dev.reprise.Entry;
import dev.reprise.parser.Quote;
import dev.reprise.testing.internal.Variables;
import io.vavr.control.Option;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The real library, behind libhistory-driver.c. */
public final class Libhistory {
    private static Libhistory running;

    private final Writer in;
    private final BufferedReader out;

    private Libhistory() throws IOException, InterruptedException {
        // It ends by itself when this JVM closes its input.
        Process driver = new ProcessBuilder(Needs.compiled("libhistory-driver", "libreadline-dev", "-lhistory")
                        .toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        in = driver.outputWriter(UTF_8);
        out = driver.inputReader(UTF_8);
    }

    /** The answer to each command, from a fresh state. There are fewer answers if the library crashed or hung. */
    public static List<String> run(List<String> script) throws IOException, InterruptedException {
        if (running == null) {
            running = new Libhistory();
        }
        running.in.write(String.join("\n", script) + "\nrun\n");
        running.in.flush();
        var answers = new ArrayList<String>();
        for (String line = running.out.readLine(); !line.equals("done"); line = running.out.readLine()) {
            answers.add(line.strip());
        }
        return answers;
    }

    /** Numbers and texts in the driver's notation. */
    public static String words(Object... values) {
        return Stream.of(values).map(Libhistory::word).collect(Collectors.joining(" "));
    }

    public static String command(String name, Object... arguments) {
        return name + " " + words(arguments);
    }

    public static String syntax(Variables v) {
        return command(
                "syntax",
                v.expansion(),
                v.subst(),
                v.comment(),
                v.wordDelimiters(),
                v.searchDelimiters(),
                v.noExpand(),
                v.quoting().inhibits(),
                v.quoting().state(),
                v.inhibitedBefore());
    }

    /** An answer as people read it. */
    public static String readable(String answer) {
        return Pattern.compile("x(\\p{XDigit}*)")
                .matcher(answer)
                .replaceAll(hex ->
                        Matcher.quoteReplacement("«" + new String(HexFormat.of().parseHex(hex.group(1)), UTF_8) + "»"));
    }

    private static String word(Object value) {
        if (value instanceof Option<?> option) {
            return option.fold(() -> "-", Libhistory::word);
        } else if (value instanceof Entry<?> entry) {
            return word(entry.line());
        } else if (value instanceof String || value instanceof Path) {
            return "x" + HexFormat.of().formatHex(value.toString().getBytes(UTF_8));
        } else if (value instanceof Character c) {
            return Integer.toString(c);
        } else if (value instanceof Boolean truth) {
            return truth ? "1" : "0";
        } else if (value instanceof Quote quote) {
            return word(quote == Quote.NONE ? '\0' : quote == Quote.SINGLE ? '\'' : '"');
        } else if (value instanceof Direction direction) {
            return direction == Direction.BACKWARD ? "-1" : "1";
        }
        return value.toString();
    }
}
