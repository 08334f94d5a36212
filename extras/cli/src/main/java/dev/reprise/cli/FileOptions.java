package dev.reprise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/** The flags that say how a file is read, which every subcommand inherits. */
final class FileOptions {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            scope = ScopeType.INHERIT,
            description =
                    "gnu (or bash), zsh, fish, jline, libedit, psql, tcsh, prompt_toolkit, python, node, powershell,"
                            + " rustyline, reedline or irb. Detected by default.")
    @Nullable
    Format format;

    @Option(
            names = "--charset",
            paramLabel = "CHARSET",
            scope = ScopeType.INHERIT,
            description = "The file's encoding; UTF-8 by default.")
    Charset charset = UTF_8;

    @Option(
            names = "--multi-line",
            scope = ScopeType.INHERIT,
            description = "In a dated bash file, the lines under one timestamp are one entry.")
    boolean multiLine;

    @Option(
            names = "--single-line",
            scope = ScopeType.INHERIT,
            description = "In a dated bash file, each line is an entry.")
    boolean singleLine;

    @Option(
            names = "--entry-limit",
            paramLabel = "SIZE",
            converter = Size.class,
            scope = ScopeType.INHERIT,
            description = "The largest entry, in bytes or with K, M or G; 16M by default.")
    @Nullable
    Long entryLimit;

    @Option(
            names = "--file-limit",
            paramLabel = "SIZE",
            converter = Size.class,
            scope = ScopeType.INHERIT,
            description = "The most of a file that is held in memory; 1G by default.")
    @Nullable
    Long fileLimit;

    static final class Size implements ITypeConverter<Long> {
        private static final long LARGEST = Integer.MAX_VALUE - 8;

        @Override
        public Long convert(String text) {
            Matcher size =
                    Pattern.compile("(?i)([1-9]\\d{0,9})(?:([kmg])i?)?b?").matcher(text);
            if (size.matches()) {
                int shift = size.group(2) == null
                        ? 0
                        : 10 + 10 * "kmg".indexOf(size.group(2).toLowerCase(Locale.ROOT));
                if (Long.parseLong(size.group(1)) <= (1L << 31) >> shift) {
                    return Math.min(Long.parseLong(size.group(1)) << shift, LARGEST);
                }
            }
            throw new TypeConversionException("'" + text + "' is not a size from 1 to 2G, such as 64M");
        }
    }

    static Format format(String name) {
        return name.equalsIgnoreCase("bash") ? Format.GNU : Usage.choice(name, Format.values());
    }

    /** With every flag, for the file that {@code --file} names. */
    HistoryFile main(Path path) {
        HistoryFile file = other(path);
        file = multiLine || singleLine ? file.withMultiLine(multiLine) : file;
        return format == null ? file : file.withFormat(format);
    }

    /** With the charset and the limits, for a file that is in a format of its own. */
    HistoryFile other(Path path) {
        try {
            return limited(path).withCharset(charset);
        } catch (IllegalArgumentException e) {
            throw new Problem(String.valueOf(e.getMessage()));
        }
    }

    HistoryFile limited(Path path) {
        HistoryFile file = HistoryFile.of(path);
        file = entryLimit == null ? file : file.withEntryLimit(entryLimit);
        return fileLimit == null ? file : file.withFileLimit(fileLimit);
    }
}
