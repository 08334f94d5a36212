package dev.reprise.cli;

import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = "Copies the entries to a new UTF-8 file in another format.",
        footer = "  reprise convert --file ~/.bash_history --to zsh ~/.zsh_history")
final class ConvertCommand extends ChangingCommand {
    @Option(names = "--to", required = true, paramLabel = "FORMAT", description = "The format to write.")
    Format to = Format.GNU;

    @Parameters(paramLabel = "OUTPUT", description = "The file to write, which must be missing or empty.")
    Path output = Path.of("");

    @Override
    public Integer call() {
        if (Files.isRegularFile(output) && output.toFile().length() > 0) {
            throw new Problem(output + ": already has entries; use merge to add to it");
        }
        HistoryFile file = root().files.limited(output).withFormat(to).withDryRun(dryRun);
        tell("wrote", "write", done(file.copyFrom(root().fileToRead())).written());
        return 0;
    }
}
