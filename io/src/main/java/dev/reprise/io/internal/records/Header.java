package dev.reprise.io.internal.records;

import io.vavr.control.Option;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line that could head a record of a format that Reprise does not know: a label, and then a time or a counter.
 *
 * @param label what stands before its first number; in a JSON object, the first key
 * @param value the line up to the end of the time, or the digits of the counter
 * @param hasText whether words follow the value, so that the line could be a whole record
 */
record Header(Kind kind, String label, String value, boolean hasText) {
    private static final int LONGEST = 80;

    /** The more a header looks like what people type, the more often it must come. */
    enum Kind {
        CLOCK(3, 40),
        DATE(3, 40),
        COUNTER(3, 40),
        CLOCK_IN_COMMENT(3, 4),
        CLOCK_IN_COMMAND(8, 4);

        final int fewest;

        /** The most lines that a record has on average. */
        final int longestRecord;

        Kind(int fewest, int longestRecord) {
            this.fewest = fewest;
            this.longestRecord = longestRecord;
        }
    }

    /** Apart, so that a file whose first lines have no digit does not compile them. */
    private static final class Patterns {
        static final String RECORD_WORD = "(?i:entry|record|event|begin|id|seq|time|timestamp|ts|date|when)";

        static final Pattern DAY_OR_MONTH = Pattern.compile(
                "\\b(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}\\b");

        /** With seconds, which programs write and people do not; or a time of our day since 1970, down to nanoseconds. */
        static final Pattern CLOCK = Pattern.compile(
                "(?<!\\d)(?:\\d?\\d:\\d\\d:\\d\\d|20\\d{6}[-T_ ]?\\d{6}|(?:1[3-9]|2[01])\\d{8}(?:\\d{3}){0,3})(?:[.,]\\d+)?(?!\\d)");

        /** With any day of the week, hour and minute. */
        static final Pattern DATE =
                Pattern.compile("(?:\\d{4}([-/.])\\d\\d\\1\\d\\d|\\d\\d([-/.])\\d\\d\\2\\d{4})(?:[ T,]++[\\d:]++)*+");

        /** It is not the start of a sum, a list or a version. */
        static final Pattern COUNTER = Pattern.compile("\\d{1,9}+(?! ?[-+*/,.:] ?\\d|\\w)");

        static final Pattern COMMENT = Pattern.compile("(?:#+|--|//) ?[\\w\\x80-\\xff]");
        static final Pattern PROSE =
                Pattern.compile("(?<![a-zA-Z])(?!" + RECORD_WORD + "\\b)[A-Z]?[a-z]{2,}|[\\x80-\\xff]");
        static final Pattern TEXT = Pattern.compile("[a-zA-Z\\x80-\\xff]{2}");

        /** The labels that start with a letter, and that nobody types before a time or before a counter. */
        static final Pattern BEFORE_TIME = Pattern.compile("[\\w -]+: +|" + RECORD_WORD + "[ \\t|:]+");

        static final Pattern BEFORE_COUNTER = Pattern.compile(RECORD_WORD + "(?: ?[:#] ?\\d| \\d+:)|(?=[A-Z])(?:"
                + RECORD_WORD + "|(?i:item|command)) #?\\d|In \\[\\d");

        static final Pattern JSON_KEY = Pattern.compile("\\{? ?\"\\w+\" ?:");
        static final Pattern ONE_WORD = Pattern.compile("\\w+[ \\t=|]");

        /** What may follow a counter that has no label. */
        static final Pattern AFTER_COUNTER = Pattern.compile("$|[:.|;)\\t]|  ");
    }

    /** The line has one character for each byte. No header has an odd number of spaces in front, so one more defuses any. */
    static Option<Header> of(String line) {
        String start = line.substring(0, Math.min(line.length(), LONGEST));
        int spaces = 0;
        while (start.startsWith(" ", spaces)) {
            spaces++;
        }
        if (spaces % 2 == 1 || firstDigit(start) == start.length()) {
            return Option.none();
        }
        String text = Patterns.DAY_OR_MONTH.matcher(start.stripLeading()).replaceAll("0");
        String label = text.substring(0, firstDigit(text));
        Matcher clock = Patterns.CLOCK.matcher(text);
        if (clock.find()) {
            Matcher key = Patterns.JSON_KEY.matcher(text);
            return kindWithClock(text, label).map(kind -> of(kind, key.lookingAt() ? key.group() : label, text, clock));
        }
        Matcher date = Patterns.DATE.matcher(text).region(label.length(), text.length());
        if (date.lookingAt()) {
            boolean typed = isWord(label)
                    ? !matches(Patterns.BEFORE_TIME, label)
                    : starts(Patterns.COMMENT, text) || isCommand(text);
            return Option.when(!typed, of(Kind.DATE, label, text, date));
        }
        Matcher counter = Patterns.COUNTER.matcher(text).region(label.length(), text.length());
        boolean counts = counter.lookingAt()
                && (!label.isEmpty() || starts(Patterns.AFTER_COUNTER, text.substring(counter.end())))
                && (isWord(label) ? starts(Patterns.BEFORE_COUNTER, text) : !isProse(text) && !isCommand(text));
        return counts ? Option.some(of(Kind.COUNTER, label, text, counter)) : Option.none();
    }

    boolean hasShapeOf(Header other) {
        return kind == other.kind && label.equals(other.label);
    }

    private static Header of(Kind kind, String label, String text, Matcher value) {
        return new Header(
                kind,
                label,
                text.substring(kind == Kind.COUNTER ? value.start() : 0, value.end()),
                Patterns.TEXT.matcher(text).find(value.end()) || starts(Patterns.JSON_KEY, text));
    }

    /** A command with options or several words is no header, however often it comes. */
    private static Option<Kind> kindWithClock(String text, String label) {
        if (isWord(label) && !matches(Patterns.BEFORE_TIME, label)) {
            return Option.when(matches(Patterns.ONE_WORD, label), Kind.CLOCK_IN_COMMAND);
        }
        return Option.some(
                isProse(text) ? Kind.CLOCK_IN_COMMENT : isCommand(text) ? Kind.CLOCK_IN_COMMAND : Kind.CLOCK);
    }

    /** Whether it is a comment with words of its own. */
    private static boolean isProse(String text) {
        return starts(Patterns.COMMENT, text) && Patterns.PROSE.matcher(text).find();
    }

    /** Whether it starts with one of the signs that commands and expressions start with. */
    private static boolean isCommand(String text) {
        return text.startsWith(": ")
                || ("./~$\\({\"'`!".indexOf(text.charAt(0)) >= 0 && !starts(Patterns.JSON_KEY, text));
    }

    /** Whether it starts with a letter, of any script. */
    private static boolean isWord(String label) {
        return !label.isEmpty() && (Character.isJavaIdentifierStart(label.charAt(0)) || label.charAt(0) > '~');
    }

    private static boolean matches(Pattern pattern, String text) {
        return pattern.matcher(text).matches();
    }

    private static boolean starts(Pattern pattern, String text) {
        return pattern.matcher(text).lookingAt();
    }

    private static int firstDigit(String text) {
        int at = 0;
        while (at < text.length() && FileFormat.afterDigits(text, at) == at) {
            at++;
        }
        return at;
    }
}
