package dev.reprise.internal.secrets;

/** How a quotation escapes its own quote. A doubled quote does so in all of them. */
enum Quoting {
    /** By a backslash, except in plain single quotes. */
    SHELL,
    /** As in a shell, but a quote just after a word opens nothing, as in "don't". */
    PROSE,
    /** By a backslash. */
    CODE,
    /** By nothing else, as in SQL and cmd. */
    PLAIN,
    /** By a backtick, in double quotes. */
    POWERSHELL;

    /** Whether a character in a quotation escapes the next. The character before its quote is a prefix, as in {@code $'}. */
    boolean escapes(char c, char quote, char prefix) {
        return switch (this) {
            case SHELL, PROSE -> c == '\\' && (quote == '"' || prefix == '$' || prefix == 'E' || prefix == 'e');
            case CODE -> c == '\\';
            case PLAIN -> false;
            case POWERSHELL -> c == '`' && quote == '"';
        };
    }
}
