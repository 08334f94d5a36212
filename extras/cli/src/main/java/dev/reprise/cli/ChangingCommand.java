package dev.reprise.cli;

import static java.util.Objects.requireNonNull;

import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import io.vavr.control.Either;
import picocli.CommandLine.Option;

/** A subcommand that writes a file. */
abstract class ChangingCommand extends Subcommand {
    @Option(
            names = {"-n", "--dry-run"},
            description = "Say what would happen, and change nothing.")
    boolean dryRun;

    HistoryFile namedFile() {
        require(root().path != null, spec().name() + " changes a file, so it must be named with --file");
        require(!root().readsStandardInput(), spec().name() + " changes a file, so that cannot be standard input");
        return root().file(requireNonNull(root().path)).withDryRun(dryRun).withAmbiguityRefused(true);
    }

    Report done(Either<FileError, Report> outcome) {
        return console().warn(Problem.unless(outcome));
    }

    void tell(String did, String wouldDo, int count) {
        tell(did, wouldDo, count, count);
    }

    void tell(String did, String wouldDo, int count, long lines) {
        console()
                .print((dryRun ? "would " + wouldDo : did) + " " + count + (count == 1 ? " entry" : " entries")
                        + (lines > count ? " (" + lines + " lines)" : ""));
    }
}
