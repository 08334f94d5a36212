package dev.reprise.cli;

import dev.reprise.io.Format;
import dev.reprise.jline.SecretHandling;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine;

/** The entry point. */
public final class Main {
    /** A regular expression can take stack in proportion to the line. Only what is used is ever allocated. */
    private static final long STACK = 512L << 20;

    private Main() {}

    /** Runs the command, and exits with 0, 1 for no match or a failure, or 2 for wrong usage. */
    public static void main(String[] arguments) {
        Console console = Console.system();
        try {
            System.exit(run(console, Arguments.recovered(arguments)));
        } catch (Problem usage) {
            console.problem(String.valueOf(usage.getMessage()));
            System.exit(2);
        }
    }

    static int run(Console console, String... arguments) {
        var status = new CompletableFuture<Integer>();
        Runnable work = () -> status.completeAsync(() -> execute(console, arguments), Runnable::run);
        new Thread(null, work, "reprise", STACK).start();
        return status.join();
    }

    private static int execute(Console console, String... arguments) {
        var help = new StringWriter();
        var root = new RepriseCommand(console);
        CommandLine command = new CommandLine(root)
                .registerConverter(Path.class, name -> path(name, console))
                .registerConverter(Format.class, FileOptions::format)
                .registerConverter(SecretHandling.class, name -> Usage.choice(name, SecretHandling.values()))
                .setExecutionStrategy(parsed -> {
                    if (root.secrets != null && parsed.hasSubcommand()) {
                        throw new CommandLine.ParameterException(
                                parsed.commandSpec().commandLine(),
                                "--secrets HANDLING is for the prompt, and takes no command");
                    }
                    if (root.files.multiLine && root.files.singleLine) {
                        throw new CommandLine.ParameterException(
                                parsed.commandSpec().commandLine(), "choose one of --multi-line and --single-line");
                    }
                    return new CommandLine.RunLast().execute(parsed);
                })
                .setExpandAtFiles(false)
                // As in --secrets mask.
                .setAllowSubcommandsAsOptionParameters(true)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setColorScheme(CommandLine.Help.defaultColorScheme(
                        console.colours() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
                .setOut(new PrintWriter(help))
                .setParameterExceptionHandler((usage, given) -> {
                    console.problem(Usage.explain(usage, given) + "\nTry '"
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
        } finally {
            root.deleteCopyOfInput();
        }
    }

    private static Path path(String name, Console console) {
        try {
            return Arguments.path(name, console);
        } catch (Problem e) {
            throw new CommandLine.TypeConversionException(e.getMessage());
        }
    }

    private static int failed(Console console, Throwable failure) {
        // The words differ by system, as in "Broken pipe" and "The pipe is being closed".
        if (failure instanceof UncheckedIOException
                && String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
            return 0;
        }
        if (failure instanceof OutOfMemoryError) {
            console.problem(
                    "what this needs to hold does not fit the Java heap; ask for less, or give Java more with -Xmx");
        } else {
            boolean worded = failure instanceof Problem || failure instanceof IllegalArgumentException;
            console.problem(String.valueOf(worded ? failure.getMessage() : failure));
        }
        return 1;
    }
}
