package dev.reprise.internal.secrets;

import io.vavr.collection.List;
import java.util.regex.Pattern;

/** What the look of a value says, whatever stands before it. Its length is bounded, so the patterns may backtrack. */
final class Looks {
    private static final String NAME =
            "(?:[A-Z_][A-Z0-9_]*+(?![a-z])|[a-z_]++\\d?(?!\\w)|(?:[A-Z]?[a-z_]{2,}+)++(?!\\w))";
    /** A variable, a command's output, or a hole in a template. */
    private static final Pattern REFERENCE = Pattern.compile(
            String.join(
                    "|",
                    "\\$(?:[eE]nv:\\w++|" + NAME + "(?:\\.[A-Za-z]\\w++)*+|\\d(?!\\w))",
                    "[$#]?\\{\\{[\\w\\s.|'\"()/:,-]*+(?:}}|$)",
                    "[$#]\\{[^}]*+}|\\{[a-z_.]++[(\\[][\\w.'\", =]*+[)\\]]}|%\\{\\w++}",
                    "\\$\\{\\w{3,}+:.*",
                    "\\$\\([\\s<]*+[A-Za-z./][\\w./=-]*+(?:\\s.*|\\)|$)",
                    "`[a-z][\\w./-]++(?:\\s.*|`|$)",
                    "%[A-Za-z_]\\w*+%|%\\(\\w++\\)s|%[sd](?!\\w)"),
            Pattern.DOTALL);

    private static final Pattern PLACEHOLDER = Pattern.compile(String.join(
            "|",
            "\\*++|(?s:.*[:=%/,_-]\\*{3,}+(?:@.*)?)|\\*{3}@.*|[^\\p{L}\\d]{1,2}+|\\.{3}|(?i:x{3,}+|(?:\\w++[_-])?x{6,}+)|\\w{2,12}[_-]\\.{3}",
            "<[A-Za-z][A-Za-z _.-]++>?|\\[[A-Za-z _-]++]|\\{(?:\\d?|[a-z]{1,3}|[a-z]++[_.][a-z_.]++)}",
            "(?i:(?:your|insert|replace|enter|paste)[ _-][a-z _-]++|\\w++[_-]here|redacted|todo|placeholder)",
            "\\(?(?:\\.|\\[\\^[^]]++])[*+]\\)?(?:[/$|].*)?",
            "(?i:true|false|yes|no|on|off|null|nil|none|undefined|stdin|prompt|ask|required|optional|auto|latest|default)",
            "(?i:bearer|basic|digest|oauth2?|string|str|text|varchar|hashed|no-?check|disabled|enabled|expire|unset)"));

    /** A file, an address or another store that has the secret. */
    private static final Pattern LOCATION = Pattern.compile(String.join(
            "|",
            "(?:~|\\.\\.?|/Users|/?[a-z.][a-z_.-]{2,}+)/[a-z0-9_./@-]++|(?:~|\\.\\.?|/[a-z]{3,}+|/Users)/[\\w./@ -]++",
            "(?:[A-Za-z]:|\\.)\\\\[\\w\\\\. -]{4,}+",
            "@?[\\w./~-]+\\.(?:txt|json|pem|key|crt|ya?ml|env|p12|jks|pub|gpg|properties|conf|enc)",
            "[a-z][a-z0-9+]++://.*|(?:env|file|fd|arn|vault|ssm|secretsmanager|classpath):.*|[a-z-]++:latest"));

    /** Without quotes: a keyword, a call, an element, a bound parameter or a flag. */
    private static final Pattern EXPRESSION = Pattern.compile(String.join(
            "|",
            "(?i:for|to|from|is|as|with|random|disable|history|reuse|require|valid|change|policy|env|file|read|write)",
            "\\d{1,2}+|`[a-z].*`|/[a-z]++",
            "(?:[a-z_][\\w.]*+|[A-Z][A-Z0-9_]++|[A-Z][A-Za-z_]*+(?:\\.[\\w.]++)?)[(\\[]"
                    + "(?:[\"'].*|.*[)\\]][;,]?|[a-z_.]*+|[\\w$:.]*+,)|\\{[\\w$]++:",
            "[:@&]{1,2}(?:[a-z_]++|[A-Z_]++|[a-z]++[A-Z][a-z]++|'\\w++'|\\d)[;,]?",
            "--?[a-zA-Z](?:[a-z-]*+|[a-z]++(?:[A-Z][a-z]++)++)(?:=.*)?|\\([\\w$'\" -].*|[<>]{1,2}[&/(\\w.]++"));

    private static final Pattern RESOURCE_NAME = Pattern.compile(
            "[a-z]++(?:[-_./:](?:[a-z]++\\d?|v?\\d{1,4}+))++|v?[\\d.]++(?:-\\w++)?|.*@[\\w-]++\\.[a-z.]++");
    private static final Pattern GENERATED = Pattern.compile("[\\w+/=.~%:-]{16,}+");

    private Looks() {}

    /** Whether it is written out, and not read from elsewhere or standing in for something. */
    static boolean isLiteral(String value, boolean quoted) {
        // A mask would take the next of SQL's assignments too, but that says nothing of this one.
        String text = quoted ? value : value.replaceFirst("(?<=.),(?:[A-Za-z_]++=.*)?$", "");
        String rest = REFERENCE.matcher(text).replaceAll("");
        boolean isRead =
                rest.length() < text.length() && (rest.matches("(?:[\\s\"':/,;._-]|\\\\n)*+") || isPath(text, rest));
        return !text.isBlank()
                && !isRead
                && !(quoted ? List.of(PLACEHOLDER, LOCATION) : List.of(PLACEHOLDER, LOCATION, EXPRESSION))
                        .exists(pattern -> pattern.matcher(text).matches())
                && !namesCredential(text, quoted);
    }

    /** As in {@code $HOME/token}. */
    private static boolean isPath(String text, String rest) {
        return text.endsWith(rest) && rest.matches("[/\\\\][\\w./\\\\-]++");
    }

    /** As in {@code API_TOKEN}, {@code {password}} and {@code user.token}, which stand for one. */
    private static boolean namesCredential(String text, boolean quoted) {
        boolean isField = !quoted && text.matches("[a-z_]++(?:\\.[A-Za-z_]++)++");
        return (isField || text.matches("[A-Z_]++|\\{[A-Za-z_]++}|[:@][A-Za-z_]++"))
                && CredentialNames.isCredential(text);
    }

    /** It mixes letters with digits or signs, and not as the name of a thing does. */
    static boolean isLikePassword(String text) {
        boolean mixed = text.chars().anyMatch(Character::isLetter)
                && text.chars().anyMatch(c -> Character.isDigit(c) || "!@#$%^&*+~".indexOf(c) >= 0);
        return (mixed
                        && text.length() >= 6
                        && !text.contains(" ")
                        && !RESOURCE_NAME.matcher(text).matches())
                || isGenerated(text);
    }

    /** It is long, and changes between small letters, capitals and digits more often than words do. */
    static boolean isGenerated(String text) {
        int changes = 0;
        for (int i = 1; i < text.length(); i++) {
            char before = text.charAt(i - 1);
            char c = text.charAt(i);
            boolean changed = Character.isLetterOrDigit(before)
                    && Character.isLetterOrDigit(c)
                    && Character.getType(before) != Character.getType(c)
                    && !(Character.isUpperCase(before) && Character.isLowerCase(c));
            changes += changed ? 1 : 0;
        }
        return GENERATED.matcher(text).matches() && changes >= Math.max(3, text.length() / 8);
    }
}
