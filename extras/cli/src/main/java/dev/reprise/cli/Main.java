package dev.reprise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vavr.control.Try;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import picocli.CommandLine;

/** The entry point. */
public final class Main {
    private Main() {}

    /** Runs the command, and exits with 0, 1 for no match or a failure, or 2 for wrong usage. */
    public static void main(String[] arguments) {
        System.exit(run(Console.system(), recovered(arguments)));
    }

    static int run(Console console, String... arguments) {
        var help = new StringWriter();
        CommandLine command = new CommandLine(new RepriseCommand(console))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setColorScheme(CommandLine.Help.defaultColorScheme(
                        console.colours() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
                .setOut(new PrintWriter(help))
                .setParameterExceptionHandler((usage, given) -> {
                    console.problem(usage.getMessage() + "\nTry '"
                            + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
                    return 2;
                })
                .setExecutionExceptionHandler((failure, line, parsed) -> failed(console, failure));
        try {
            int status = command.execute(arguments);
            help.toString().lines().forEach(console::print);
            console.flush();
            return status;
        } catch (UncheckedIOException | VirtualMachineError failure) {
            return failed(console, failure);
        }
    }

    private static int failed(Console console, Throwable failure) {
        if (failure instanceof UncheckedIOException
                && String.valueOf(failure.getMessage()).contains("Broken pipe")) {
            return 0;
        }
        console.error("reprise: " + (failure instanceof Problem ? failure.getMessage() : failure));
        return 1;
    }

    /** Under the C locale the JVM garbles arguments that are not ASCII. Linux still has their bytes. */
    private static String[] recovered(String[] arguments) {
        if (Stream.of(arguments).noneMatch(argument -> argument.contains("\uFFFD"))) {
            return arguments;
        }
        return Try.of(() -> new String(Files.readAllBytes(Path.of("/proc/self/cmdline")), UTF_8).split("\0", -1))
                .map(all -> Arrays.copyOfRange(all, all.length - 1 - arguments.length, all.length - 1))
                .getOrElse(arguments);
    }
}
