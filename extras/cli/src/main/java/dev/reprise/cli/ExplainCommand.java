package dev.reprise.cli;

import dev.reprise.Expansion;
import dev.reprise.Explanation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "explain",
        description = "Shows how a line expands, step by step.",
        footer = "  reprise explain 'cd !?conf?:%%:h'")
final class ExplainCommand extends Subcommand {
    @Parameters(paramLabel = "LINE", description = "A typed line.")
    String line = "";

    @Override
    public Integer call() {
        Explanation explanation = root().read().explain(line, root().syntax());
        console().show(explanation.render());
        return explanation.expansion() instanceof Expansion.Failed ? 1 : 0;
    }
}
