package dev.reprise.testing.support;

import dev.reprise.io.Format;
import java.util.Set;

/** The names that each format's own program gives its file. */
public final class FileNames {
    private FileNames() {}

    public static String conventional(Format format) {
        return switch (format) {
            case GNU -> ".bash_history";
            case ZSH -> ".zsh_history";
            case FISH -> "fish/fish_history";
            case JLINE -> ".jline_history";
            case LIBEDIT -> ".mysql_history";
            case PSQL -> ".psql_history";
            case TCSH -> ".history";
            case PROMPT_TOOLKIT -> "pgcli/history";
            case PYTHON -> ".python_history";
            case NODE -> ".node_repl_history";
            case POWERSHELL -> "ConsoleHost_history.txt";
            case RUSTYLINE -> "history.txt";
            case REEDLINE -> "nushell/history.txt";
            case IRB -> ".irb_history";
        };
    }

    /** A name that says nothing, if the format can be told without one. */
    public static String neutral(Format format) {
        return Set.of(Format.PSQL, Format.PYTHON, Format.NODE, Format.POWERSHELL, Format.REEDLINE, Format.IRB)
                        .contains(format)
                ? conventional(format)
                : "h";
    }
}
