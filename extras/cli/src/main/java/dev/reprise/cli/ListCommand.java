package dev.reprise.cli;

import dev.reprise.Direction;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import io.vavr.collection.List;
import io.vavr.control.Either;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "list",
        description = "Prints the entries, oldest first.",
        footer = "  reprise list 20 --json --file ~/.zsh_history")
final class ListCommand extends ListingCommand {
    @Parameters(arity = "0..1", paramLabel = "N", description = "Only the last N.")
    int count = Integer.MAX_VALUE;

    @Override
    public Integer call() {
        require(count >= 0, "N cannot be negative");
        HistoryFile file = root().fileToRead();
        if (count == Integer.MAX_VALUE) {
            console().warn(Problem.unless(file.readInPieces(Direction.FORWARD, this::print)));
            return 0;
        }
        // True numbers take a pass over the whole file. Where that is refused, the last entries are still worth having.
        Either<FileError, Step<Object, Report>> read = file.read(History.stifled(count));
        if (read.isLeft() && read.getLeft().kind() == FileError.Kind.TOO_LARGE) {
            console().problem("warning: " + read.getLeft().message() + "; these are numbered from 1");
            read = file.readLast(History.empty(), count);
        }
        Step<Object, Report> step = Problem.unless(read);
        console().warn(step.result());
        print(step.history());
        return 0;
    }

    private boolean print(History<Object> history) {
        long number = history.base();
        for (Entry<Object> entry : history) {
            print(number++, entry, List.empty());
        }
        return true;
    }
}
