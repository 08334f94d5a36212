package dev.reprise.cli;

import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.Step;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "expand",
        description = "Prints each line with its references replaced. Nothing is run or stored.",
        footer = "  reprise expand 'sudo !!' '^test^prod^'")
final class ExpandCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "LINE", description = "A typed line.")
    List<String> lines = new ArrayList<>();

    @Override
    public Integer call() {
        History<Object> history = root().read();
        int status = 0;
        for (String line : lines) {
            Step<Object, Expansion> step = history.expand(line, root().syntax());
            history = step.history();
            if (step.result() instanceof Expansion.Failed) {
                console().problem(step.result().text());
                status = 1;
            } else {
                console().show(step.result().text());
            }
        }
        return status;
    }
}
