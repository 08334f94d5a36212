package dev.reprise.io;

/** The layouts of history files. */
public enum Format {
    /** libhistory and bash: raw lines, each optionally after a line of {@code #} and epoch seconds. */
    GNU,
    /** zsh: {@code : start:elapsed;text}, or plain text. */
    ZSH,
    /** fish: {@code - cmd: text}, then {@code when: seconds}. */
    FISH,
    /** JLine: {@code millis:text}, or bare text. */
    JLINE,
    /** libedit: a header, then one escaped line each, with no times. */
    LIBEDIT,
    /** psql: GNU or libedit, with the byte 01 for a newline. */
    PSQL
}
