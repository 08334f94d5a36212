package dev.reprise.cli;

import picocli.CommandLine.Command;

@Command(
        name = "dedupe",
        description = "Keeps only the newest entry of each line in a file.",
        footer = "  reprise dedupe --file ~/.bash_history --dry-run")
final class DedupeCommand extends ChangingCommand {
    @Override
    public Integer call() {
        tell("deleted", "delete", done(namedFile().removeDuplicates()).removed());
        return 0;
    }
}
