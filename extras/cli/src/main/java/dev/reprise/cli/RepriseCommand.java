package dev.reprise.cli;

import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import dev.reprise.jline.SecretHandling;
import dev.reprise.parser.Syntax;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The command itself, and the options that its subcommands inherit. */
@Command(
        name = "reprise",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = RepriseCommand.Version.class,
        sortOptions = false,
        usageHelpWidth = 100,
        description =
                "Works on shell history files. With no command it reads lines, expands ! references and stores them; type help there for more.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  reprise --file ~/.demo_history --syntax bash",
            "  reprise search --fuzzy-words 'tar gz'",
            "  reprise expand '!tar:$'"
        },
        subcommands = {
            ListCommand.class,
            SearchCommand.class,
            ExpandCommand.class,
            ExplainCommand.class,
            DeleteCommand.class,
            MaskCommand.class,
            DedupeCommand.class,
            TruncateCommand.class,
            ConvertCommand.class,
            MergeCommand.class,
            CompletionCommand.class,
            CommandLine.HelpCommand.class
        })
final class RepriseCommand implements Callable<Integer> {
    enum Preset {
        GNU,
        BASH,
        REPL
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "reprise " + Objects.toString(Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }

    final Console console;

    @Option(
            names = {"-f", "--file"},
            paramLabel = "F",
            scope = ScopeType.INHERIT,
            description =
                    "The history file. Commands that only read default to $HISTFILE, then ~/.bash_history, and take - for standard input.")
    @Nullable
    Path path;

    @CommandLine.Mixin
    FileOptions files = new FileOptions();

    /** Standard input, once it is copied: a file is read from both ends. */
    private @Nullable Path input;

    @Option(
            names = "--syntax",
            paramLabel = "SYNTAX",
            scope = ScopeType.INHERIT,
            description = "The rules of expansion: gnu (the default), bash or repl.")
    Preset preset = Preset.GNU;

    @Option(
            names = "--secrets",
            paramLabel = "HANDLING",
            description =
                    "What the prompt does with a line that has a password, token or key: drop, mask or keep-in-memory.")
    @Nullable
    SecretHandling secrets;

    RepriseCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        if (readsStandardInput()) {
            throw new Problem("the prompt reads lines from standard input, so its --file cannot be -");
        }
        return new Loop(this).run();
    }

    Syntax syntax() {
        return switch (preset) {
            case GNU -> Syntax.GNU;
            case BASH -> Syntax.BASH;
            case REPL -> Syntax.REPL;
        };
    }

    HistoryFile file(Path named) {
        return files.main(named).withProgress(console::progress);
    }

    boolean readsStandardInput() {
        return path != null && path.toString().equals("-");
    }

    void deleteCopyOfInput() {
        if (input != null) {
            input.toFile().delete();
        }
    }

    HistoryFile fileToRead() {
        if (readsStandardInput()) {
            input = input != null ? input : console.copyOfInput();
            return file(input);
        }
        return file(
                path != null
                        ? path
                        : Arguments.path(
                                console.variable("HISTFILE").getOrElse(console.home() + "/.bash_history"), console));
    }

    History<Object> read() {
        Step<Object, Report> step = Problem.unless(fileToRead().read(History.empty()));
        console.warn(step.result());
        return step.history();
    }
}
