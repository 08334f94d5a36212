package dev.reprise.cli;

import dev.reprise.History;
import dev.reprise.io.HistoryFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "truncate",
        description = "Keeps only the last entries of a file.",
        footer = "  reprise truncate 10000 --file ~/.bash_history")
final class TruncateCommand extends ChangingCommand {
    @Parameters(paramLabel = "N", description = "How many to keep.")
    int count;

    @Override
    public Integer call() {
        require(count >= 0, "N cannot be negative");
        HistoryFile file = namedFile();
        done(file.truncate(count));
        tell(
                "kept",
                "keep",
                Problem.unless(file.readLast(History.empty(), count)).history().size());
        return 0;
    }
}
