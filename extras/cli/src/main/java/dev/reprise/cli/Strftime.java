package dev.reprise.cli;

import io.vavr.control.Option;
import io.vavr.control.Try;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.IsoFields;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** C's {@code strftime} in the C locale, for {@code HISTTIMEFORMAT}. */
final class Strftime {
    private static final Pattern CONVERSION = Pattern.compile("%([-_0^]?)[EO]?(.)");

    /** The conversions that {@code java.util.Formatter} spells the same way. */
    private static final String SAME = "aAbBCdDFhHIjmMrRsSTyYzZ";

    private Strftime() {}

    /** None for a time that no calendar date can show. */
    static Option<String> format(String format, Instant time, ZoneId zone) {
        return Try.of(() -> time.atZone(zone))
                .map(local -> format(format, local))
                .toOption();
    }

    private static String format(String format, ZonedDateTime time) {
        return CONVERSION.matcher(format).replaceAll(found -> {
            String text = convert(found.group(2).charAt(0), time).getOrElse(found.group());
            return Matcher.quoteReplacement(
                    switch (found.group(1)) {
                        case "-" -> text.replaceFirst("^[0 ]+(?=.)", "");
                        case "_" -> text.replaceAll("\\G0(?=.)", " ");
                        case "0" -> text.replaceAll("\\G ", "0");
                        case "^" -> text.toUpperCase(Locale.ROOT);
                        default -> text;
                    });
        });
    }

    private static Option<String> convert(char letter, ZonedDateTime time) {
        int weekday = time.getDayOfWeek().getValue();
        return Option.of(
                switch (letter) {
                    case 'c' -> format("%a %b %e %T %Y", time);
                    case 'x' -> format("%D", time);
                    case 'X' -> format("%T", time);
                    case 'e' -> format("%_d", time);
                    case 'k' -> format("%_H", time);
                    case 'l' -> format("%_I", time);
                    case 'p' -> time.getHour() < 12 ? "AM" : "PM";
                    case 'P' -> time.getHour() < 12 ? "am" : "pm";
                    case 'u' -> "" + weekday;
                    case 'w' -> "" + weekday % 7;
                    case 'U' -> twoDigits((time.getDayOfYear() + 6 - weekday % 7) / 7);
                    case 'W' -> twoDigits((time.getDayOfYear() + 7 - weekday) / 7);
                    case 'V' -> twoDigits(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
                    case 'G' -> "" + time.get(IsoFields.WEEK_BASED_YEAR);
                    case 'g' -> twoDigits(time.get(IsoFields.WEEK_BASED_YEAR) % 100);
                    case 'n' -> "\n";
                    case 't' -> "\t";
                    case '%' -> "%";
                    default -> SAME.indexOf(letter) < 0 ? null : String.format(Locale.US, "%t" + letter, time);
                });
    }

    private static String twoDigits(int number) {
        return (number < 10 ? "0" : "") + number;
    }
}
