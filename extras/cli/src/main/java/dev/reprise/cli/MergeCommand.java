package dev.reprise.cli;

import dev.reprise.io.HistoryFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "merge",
        description = "Adds the entries of other files to the file, by time, leaving out those it has.",
        footer = "  reprise merge --file ~/.zsh_history laptop.history")
final class MergeCommand extends ChangingCommand {
    @Parameters(arity = "1..*", paramLabel = "OTHER", description = "A file to take entries from, in any format.")
    List<Path> others = new ArrayList<>();

    @Override
    public Integer call() {
        HistoryFile file = namedFile();
        HistoryFile[] sources = others.stream()
                .map(path -> root().files.other(path).withProgress(console()::progress))
                .toArray(HistoryFile[]::new);
        tell("added", "add", done(file.merge(sources)).written());
        return 0;
    }
}
