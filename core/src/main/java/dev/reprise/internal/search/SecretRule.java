package dev.reprise.internal.search;

import dev.reprise.parser.Span;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One kind of credential. The common ones are possessive or bounded throughout, so that each takes linear time.
 *
 * @param pattern its first group is the secret; without a group, the whole match is
 * @param literalOnly whether to pass over a value that is read from elsewhere or only stands in for one
 */
public record SecretRule(Pattern pattern, boolean literalOnly) {
    private static final String QUOTED = "'(?:[^']++|'')*+'?|\"(?:[^\"\\\\]++|\\\\.)*+\"?";
    /** Quoted, or a word with the bracket that shows it to be called or indexed. */
    private static final String VALUE = "(" + QUOTED + "|[^\\s'\"&;|<>(),\\[]++[(\\[]?)";

    private static final String NAME =
            "(?:passw(?:or)?d|passphrase|(?<![a-z])pass|(?<=[_;])pwd|secret|token|credentials?"
                    + "|(?:api|access|secret|private|auth|encryption)[_-]?key(?:_base)?)";
    /** The rest of one command, before a flag of it. */
    private static final String ARGUMENTS = "(?![\\w-])[^|;&\\n]{0,200}?\\s";

    private static final Pattern NOT_LITERAL = Pattern.compile(
            "[$`].*|.*[(\\[]|[~.]{0,2}/.*|[-<{].*|%\\(?\\w*+\\)?[s%]?|[:@]\\w*+|\\?|\\*++|\\s.*|(?:env|file|fd):.*"
                    + "|(?i:true|false|yes|no|null|none|stdin|password)|",
            Pattern.DOTALL);

    public static final List<SecretRule> COMMON = List.of(
            literal("\\bpassword(?:\\s++e?|\\s*+\\(\\s*+)('(?:[^']++|'')*+')"),
            literal("\\bidentified\\s++(?:with\\s++\\S{1,64}+\\s++)?by\\s++(?:password\\s++(?='))?" + VALUE),
            literal(NAME + "=(?!=)" + VALUE),
            literal(NAME + "[\"']?\\]?(?:\\s*+=\\s++|\\s++=|[\"']\\s*+:\\s*+|:\\s++(?=[\"']\\w))(" + QUOTED + ")"),
            literal("(?<![\\w-])--?+(?!no-|ask-|with-)[\\w-]{0,40}?" + NAME + "[ \\t]++" + VALUE),
            literal("(?<!name\\s)\\b(?:mysql|mariadb)[\\w-]{0,10}+" + ARGUMENTS + "(?-i:-p)" + VALUE),
            literal("\\b(?:sshpass|(?:docker|podman|az)\\s++login)" + ARGUMENTS + "(?-i:-p)[ \\t]*+" + VALUE),
            literal("\\bredis-cli" + ARGUMENTS + "-a[ \\t]++" + VALUE),
            literal("\\bcurl" + ARGUMENTS + "(?:-u[ \\t]*+|--user[ =])[\"']?[^\\s:\"']{0,100}+:([^\\s\"']++)"),
            literal("\\s-pass(?:in|out)?\\s++pass:" + VALUE),
            literal("://[^\\s/:@]*+:([^\\s/]+)@"),
            literal("\\bauthorization[\"']?\\s*+:\\s*+[\"']?(?:(?:bearer|basic|token|digest)\\s++)?+([^\\s\"']++)"),
            literal("-(?:api-key|token):\\s*+([^\\s\"']++)"),
            token(
                    "-----BEGIN [A-Z ]{0,30}PRIVATE KEY[A-Z ]{0,10}-----(?:\\s|\\\\n)*+((?=[\\w+/]{16}|Proc-Type)(?:(?!-----END)[\\w+/=:,\\s\\\\-])++)"),
            token(
                    "(?<![\\w-])((?:gh[pousr]_|github_pat_|glpat-|xox[abeprs]-|[sr]k_(?:live|test)_|npm_|hf_|pypi-|sk-|AIza|dop_v1_|hv[sb]\\.)"
                            + "(?=[\\w-]{0,40}[A-Z0-9])[\\w-]{20,}+|A[KS]IA[A-Z0-9]{16}\\b|eyJ[\\w-]{8,}+\\.eyJ[\\w-]{8,}+\\.[\\w-]*+)"));

    private static SecretRule literal(String regex) {
        return new SecretRule(Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.DOTALL), true);
    }

    private static SecretRule token(String regex) {
        return new SecretRule(Pattern.compile(regex), false);
    }

    /** The secrets in a line, without their quotes. */
    public List<Span> find(String line) {
        List<Span> found = List.empty();
        for (Matcher matcher = pattern.matcher(line); matcher.find(); ) {
            int group = Math.min(matcher.groupCount(), 1);
            if (matcher.start(group) < matcher.end(group)) {
                var span = new Span(matcher.start(group), matcher.group(group));
                found = literalOnly ? found.prependAll(literalPart(span)) : found.prepend(span);
            }
        }
        return found;
    }

    private static Option<Span> literalPart(Span value) {
        String text = value.text();
        char quote = text.charAt(0);
        if (quote != '\'' && quote != '"') {
            return Option.when(!NOT_LITERAL.matcher(text).matches(), value);
        }
        String inside = text.substring(
                1, text.length() - (text.length() > 1 && text.charAt(text.length() - 1) == quote ? 1 : 0));
        // In single quotes a dollar or a hyphen is just a character, unless all of it is a variable's name.
        boolean plain = quote == '\'' && inside.matches("(?s)[$-].*") && !inside.matches("\\$\\{?\\w++}?|\\$\\(.*");
        return Option.when(plain || !NOT_LITERAL.matcher(inside).matches(), new Span(value.start() + 1, inside));
    }
}
