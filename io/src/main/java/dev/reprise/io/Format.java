package dev.reprise.io;

import dev.reprise.io.internal.format.FishFormat;
import dev.reprise.io.internal.format.GnuFormat;
import dev.reprise.io.internal.format.IrbFormat;
import dev.reprise.io.internal.format.JLineFormat;
import dev.reprise.io.internal.format.LibeditFormat;
import dev.reprise.io.internal.format.NodeFormat;
import dev.reprise.io.internal.format.PowerShellFormat;
import dev.reprise.io.internal.format.PromptToolkitFormat;
import dev.reprise.io.internal.format.PsqlFormat;
import dev.reprise.io.internal.format.PythonFormat;
import dev.reprise.io.internal.format.ReedlineFormat;
import dev.reprise.io.internal.format.RustylineFormat;
import dev.reprise.io.internal.format.TcshFormat;
import dev.reprise.io.internal.format.ZshFormat;
import dev.reprise.io.internal.records.FileFormat;
import java.util.HashMap;
import java.util.Map;

/** The layouts of history files. */
public enum Format {
    /** libhistory and bash: raw lines, each optionally after a line of {@code #} and epoch seconds. */
    GNU(new GnuFormat()),
    /** zsh: {@code : start:elapsed;text}, or plain text. */
    ZSH(new ZshFormat()),
    /** fish: {@code - cmd: text}, then {@code when: seconds}. */
    FISH(new FishFormat()),
    /** JLine: {@code millis:text}, or bare text. */
    JLINE(new JLineFormat()),
    /** libedit: a header, then one escaped line each, with no times. */
    LIBEDIT(new LibeditFormat()),
    /** psql: GNU or libedit, with the byte 01 for a newline. */
    PSQL(new PsqlFormat()),
    /**
     * tcsh: each line after a line of {@code #+} and epoch seconds.
     *
     * @since 0.2.0
     */
    TCSH(new TcshFormat()),
    /**
     * prompt_toolkit, as in pgcli and mycli: a comment with the local time, then each line after a {@code +}.
     *
     * @since 0.2.0
     */
    PROMPT_TOOLKIT(new PromptToolkitFormat()),
    /**
     * The prompt of Python 3.13: CR and LF continue an entry, and LF alone ends it.
     *
     * @since 0.2.0
     */
    PYTHON(new PythonFormat()),
    /**
     * The prompt of Node.js: one line each, newest first, in which an entry's own lines are reversed and parted by CR.
     *
     * @since 0.2.0
     */
    NODE(new NodeFormat()),
    /**
     * PowerShell's PSReadLine: a backtick at the end of a line continues the entry.
     *
     * @since 0.2.0
     */
    POWERSHELL(new PowerShellFormat()),
    /**
     * rustyline: the header {@code #V2}, then one escaped line each.
     *
     * @since 0.2.0
     */
    RUSTYLINE(new RustylineFormat()),
    /**
     * reedline, as in nushell: one line each, with {@code <\n>} for a newline.
     *
     * @since 0.2.0
     */
    REEDLINE(new ReedlineFormat()),
    /**
     * Ruby's irb: a backslash at the end of a line continues the entry.
     *
     * @since 0.3.0
     */
    IRB(new IrbFormat());

    @SuppressWarnings("ImmutableEnumChecker") // Every definition is immutable.
    private final FileFormat definition;

    Format(FileFormat definition) {
        this.definition = definition;
    }

    static Map<Format, FileFormat> definitions() {
        var definitions = new HashMap<Format, FileFormat>();
        for (Format format : values()) {
            definitions.put(format, format.definition);
        }
        return definitions;
    }
}
