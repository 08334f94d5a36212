package dev.reprise.cli;

import dev.reprise.Secrets;
import picocli.CommandLine.Command;

@Command(
        name = "mask",
        description = {
            "Puts *** in place of each password, token or key in a file, and keeps the entries.",
            "A shell or other program that is still running has them in memory, and can write them back."
        },
        footer = "  reprise mask --file ~/.psql_history --dry-run")
final class MaskCommand extends ChangingCommand {
    @Override
    public Integer call() {
        int masked = done(namedFile().replaceLines(this::mask)).written();
        tell("masked", "mask", masked);
        return masked > 0 ? 0 : 1;
    }

    private String mask(String line) {
        String masked = Secrets.common().mask(line);
        if (dryRun && !masked.equals(line)) {
            console().show(masked);
        }
        return masked;
    }
}
