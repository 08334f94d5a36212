package dev.reprise.io.internal.format;

import java.util.regex.Pattern;

/** Tells whether a shell would run a line, or ask for more. It errs towards running, which only adds a warning. */
final class ShellCommands {
    private static final Pattern QUOTED =
            Pattern.compile("\\\\.|'[^']*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|`[^`]*+`|(?<!\\S)#.*", Pattern.DOTALL);
    private static final Pattern UNFINISHED =
            Pattern.compile("['\"`]|(?:\\\\|\\||&&|\\(\\s*\\))\\s*$|(?<![<\\d])<<(?!<)");
    private static final Pattern OPENER = Pattern.compile(
            "\\(|(?:^|[;&|)]|\\b(?:do|then|else)\\s)\\s*+(?:for|while|until|if|case|select)\\s|(?<![^\\s)])\\{(?!\\S)");
    private static final Pattern CLOSER = Pattern.compile("\\)|[;&]\\s*+(?:done|fi|esac|\\})(?!\\w)");

    private ShellCommands() {}

    static boolean isWhole(String line) {
        // A very long line is not worth the time.
        if (line.length() > 1000) {
            return true;
        }
        String bare = QUOTED.matcher(line).replaceAll("x");
        return !UNFINISHED.matcher(bare).find()
                && OPENER.matcher(bare).results().count()
                        <= CLOSER.matcher(bare).results().count();
    }
}
