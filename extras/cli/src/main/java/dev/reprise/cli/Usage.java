package dev.reprise.cli;

import io.vavr.collection.List;
import java.io.File;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Words picocli's complaints for the mistakes that people make most. */
final class Usage {
    private Usage() {}

    /** The constant that an argument names, in any case and with hyphens or underscores. */
    static <E extends Enum<E>> E choice(String name, E[] choices) {
        return List.of(choices)
                .find(choice -> choice.name().equalsIgnoreCase(name.replace('-', '_')))
                .getOrElseThrow(() -> new TypeConversionException("'" + name + "' is none of "
                        + List.of(choices).mkString(", ").toLowerCase(Locale.ROOT)));
    }

    static String explain(CommandLine.ParameterException mistake, String[] arguments) {
        String extra = mistake.getValue() != null
                        && mistake.getArgSpec() != null
                        && mistake.getArgSpec().isPositional()
                ? mistake.getValue()
                : "";
        if (mistake instanceof CommandLine.UnmatchedArgumentException unmatched && !unmatched.isUnknownOption()) {
            extra = unmatched.getUnmatched().get(0);
            if (mistake.getCommandLine().getParent() == null && !looksLikeFile(extra)) {
                return "'" + extra + "' is not a command" + nearest(extra, mistake.getCommandLine());
            }
        }
        boolean fileNamed =
                Stream.of(arguments).anyMatch(argument -> argument.equals("-f") || argument.startsWith("--file"));
        return !fileNamed
                        && (looksLikeFile(extra)
                                || (mistake.getValue() != null && !extra.isEmpty() && !extra.matches("-?\\d+")))
                ? "'" + extra + "' is not expected here; to name a history file, write --file " + extra
                : String.valueOf(mistake.getMessage());
    }

    private static boolean looksLikeFile(String argument) {
        return argument.contains("/")
                || argument.contains(File.separator)
                || argument.contains(".")
                || new File(argument).isFile();
    }

    private static String nearest(String typed, CommandLine root) {
        return List.ofAll(root.getSubcommands().keySet())
                .minBy(name -> distance(typed, name))
                .filter(name -> distance(typed, name) <= 2 || name.startsWith(typed))
                .fold(() -> "", name -> "; did you mean '" + name + "'?");
    }

    /** Levenshtein's. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
