package dev.reprise.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Prints a completion script for bash and zsh.",
        footer = "  source <(reprise completion)")
final class CompletionCommand extends Subcommand {
    @Override
    public Integer call() {
        console().print(AutoComplete.bash("reprise", spec().root().commandLine()));
        return 0;
    }
}
