package dev.reprise.cli;

import dev.reprise.Direction;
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
        // An entry too large to read can be among those that were kept, which is no failure of the change.
        file.readInPieces(Direction.FORWARD, piece -> piece.base() + piece.size() <= count)
                .peek(read -> tell("kept", "keep", Math.min(read.read(), count)))
                .peekLeft(unread -> tell("kept at most", "keep at most", count));
        return 0;
    }
}
