package dev.reprise.internal.search;

import io.vavr.collection.List;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One shell pattern of {@code HISTIGNORE}. Matching takes at most pattern times line steps, and no recursion. */
public record Glob(Vector<Part> parts) {
    /** Matches a fixed amount of text, and says where that ends; or -1. */
    interface Part {
        int match(String line, int at, Option<String> newest);
    }

    private static final Part STAR = (line, at, newest) -> at;

    private static final Part NEWEST = (line, at, newest) ->
            newest.filter(text -> line.startsWith(text, at)).fold(() -> -1, text -> at + text.length());

    private static final Pattern TOKEN =
            Pattern.compile("\\\\.|\\[[!^]?+\\]?+(?:\\[:\\w+:\\]|\\\\.|[^\\]])*+\\]|[?*+@!]\\(|.", Pattern.DOTALL);

    private static final Pattern MEMBER = Pattern.compile("\\[:(\\w+):\\]|\\\\?(.)(?:-\\\\?(.))?", Pattern.DOTALL);

    public static List<Glob> parseAll(String patterns) {
        List<Vector<Part>> globs = List.of(Vector.empty());
        for (Matcher tokens = TOKEN.matcher(patterns); tokens.find(); ) {
            String token = tokens.group();
            globs = token.equals(":")
                    ? globs.prepend(Vector.empty())
                    : globs.tail().prepend(globs.head().append(part(token)));
        }
        return globs.filter(Vector::nonEmpty).map(Glob::new);
    }

    public boolean matches(String line, Option<String> newest) {
        int part = 0;
        int at = 0;
        int afterStar = -1;
        int starEnd = 0;
        while (part < parts.size() || at < line.length()) {
            int end = part < parts.size() ? parts.get(part).match(line, at, newest) : -1;
            if (end >= 0) {
                if (STAR.equals(parts.get(part++))) {
                    afterStar = part;
                    starEnd = at;
                }
                at = end;
            } else if (afterStar >= 0 && starEnd < line.length()) {
                // Only the last star ever needs to take more.
                part = afterStar;
                starEnd = line.offsetByCodePoints(starEnd, 1);
                at = starEnd;
            } else {
                return false;
            }
        }
        return true;
    }

    private static Part part(String token) {
        if (token.length() == 2 && token.endsWith("(") && !token.startsWith("\\")) {
            throw new IllegalArgumentException(
                    "extended patterns are not supported: " + token + "...); write \\( for a parenthesis");
        }
        return switch (token) {
            case "*" -> STAR;
            case "&" -> NEWEST;
            case "?" -> one(c -> true);
            default -> {
                int last = token.codePointBefore(token.length());
                yield one(token.length() > 1 && token.startsWith("[") ? bracket(token) : c -> c == last);
            }
        };
    }

    private static Part one(IntPredicate accepts) {
        return (line, at, newest) ->
                at < line.length() && accepts.test(line.codePointAt(at)) ? line.offsetByCodePoints(at, 1) : -1;
    }

    private static IntPredicate bracket(String token) {
        boolean negated = token.charAt(1) == '!' || token.charAt(1) == '^';
        List<IntPredicate> members = List.ofAll(MEMBER.matcher(token.substring(negated ? 2 : 1, token.length() - 1))
                .results()
                .map(Glob::member));
        return c -> members.exists(member -> member.test(c)) != negated;
    }

    private static IntPredicate member(MatchResult member) {
        if (member.group(1) != null) {
            return characterClass(member.group(1));
        }
        int low = member.group(2).codePointAt(0);
        int high = member.group(3) == null ? low : member.group(3).codePointAt(0);
        return c -> c >= low && c <= high;
    }

    private static IntPredicate characterClass(String name) {
        if (!name.matches("alnum|alpha|blank|cntrl|digit|graph|lower|print|punct|space|upper|xdigit")) {
            throw new IllegalArgumentException("unknown character class: [:" + name + ":]");
        }
        Pattern members = name.equals("punct")
                ? Pattern.compile("\\p{Punct}")
                : Pattern.compile("\\p{" + name + "}", Pattern.UNICODE_CHARACTER_CLASS);
        return c -> members.matcher(Character.toString(c)).matches();
    }
}
