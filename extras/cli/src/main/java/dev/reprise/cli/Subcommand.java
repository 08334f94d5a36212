package dev.reprise.cli;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** What every subcommand has. */
abstract class Subcommand implements Callable<Integer> {
    @CommandLine.Spec
    @Nullable
    CommandSpec spec;

    CommandSpec spec() {
        return requireNonNull(spec);
    }

    RepriseCommand root() {
        return (RepriseCommand) spec().root().userObject();
    }

    Console console() {
        return root().console;
    }

    void require(boolean condition, String usage) {
        if (!condition) {
            throw new CommandLine.ParameterException(spec().commandLine(), usage);
        }
    }

    Pattern pattern(String regex) {
        try {
            return Pattern.compile(regex);
        } catch (PatternSyntaxException e) {
            throw new CommandLine.ParameterException(
                    spec().commandLine(), "not a regular expression: " + e.getDescription(), e);
        }
    }
}
