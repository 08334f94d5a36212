package dev.reprise.internal.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.Secrets;
import io.vavr.control.Try;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A line of a model-labelled set, and what the common rules make of it. In a set, "## " starts a family, «» marks a secret, ⏎
 * is a line feed, and ‹a36› stands for 36 random characters of an alphabet, so that no file holds a token of a vendor's shape.
 *
 * @param row as the set has it
 */
record LabelledLine(String family, String row, Outcome outcome) {
    enum Outcome {
        MASKED,
        MASKED_WITH_MORE,
        SHOWING,
        LEFT_ALONE,
        FALSE_ALARM
    }

    private static final String CAPITALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
    private static final String LETTERS = CAPITALS + "abcdefghijklmnopqrstuvwxyz";
    private static final Map<String, String> ALPHABETS = Map.of(
            "a",
            LETTERS,
            "A",
            CAPITALS,
            "h",
            "0123456789abcdef",
            "d",
            "0123456789",
            "b",
            LETTERS + "+/",
            "u",
            LETTERS + "-_");

    private static final Pattern GENERATOR = Pattern.compile("‹(.)(\\d+)›");

    static List<LabelledLine> of(String set) {
        String text = Try.withResources(() -> LabelledLine.class.getResourceAsStream("/secrets/" + set + ".txt"))
                .of(in -> new String(in.readAllBytes(), UTF_8))
                .get();
        var random = new Random(1);
        var lines = new ArrayList<LabelledLine>();
        for (String family : text.substring(text.indexOf("## ") + 3).split("\n## ", -1)) {
            List<String> rows = family.lines().filter(row -> !row.isBlank()).toList();
            for (String row : rows.subList(1, rows.size())) {
                String marked = GENERATOR.matcher(row.replace('⏎', '\n')).replaceAll(match -> generated(match, random));
                lines.add(new LabelledLine(rows.get(0), row, outcome(marked)));
            }
        }
        return lines;
    }

    private static String generated(MatchResult generator, Random random) {
        String alphabet = ALPHABETS.get(generator.group(1));
        return random.ints(Integer.parseInt(generator.group(2)), 0, alphabet.length())
                .mapToObj(at -> alphabet.substring(at, at + 1))
                .collect(Collectors.joining());
    }

    private static Outcome outcome(String marked) {
        var line = new StringBuilder();
        var secret = new BitSet();
        String[] pieces = marked.split("[«»]", -1);
        for (int piece = 0; piece < pieces.length; piece++) {
            secret.set(line.length(), line.append(pieces[piece]).length(), piece % 2 == 1);
        }
        var masked = new BitSet();
        Secrets.common().spansIn(line.toString()).forEach(span -> masked.set(span.start(), span.end()));
        if (secret.isEmpty()) {
            return masked.isEmpty() ? Outcome.LEFT_ALONE : Outcome.FALSE_ALARM;
        }
        if (!secret.stream().allMatch(masked::get)) {
            return Outcome.SHOWING;
        }
        return masked.equals(secret) ? Outcome.MASKED : Outcome.MASKED_WITH_MORE;
    }
}
