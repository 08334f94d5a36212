package dev.reprise.cli;

import com.google.gson.JsonObject;
import dev.reprise.Entry;
import dev.reprise.parser.Span;
import io.vavr.collection.List;
import java.time.Instant;
import picocli.CommandLine.Option;

/** A subcommand that prints entries. */
abstract class ListingCommand extends Subcommand {
    @Option(names = "--json", description = "One object a line, with number, line and time.")
    boolean json;

    @Option(names = "--null", description = "Each entry alone, with no number, and ended by a NUL; for fzf --read0.")
    boolean nul;

    void print(long number, Entry<?> entry, List<Span> matches) {
        if (nul && !json) {
            console().showBeforeNul(entry.line());
            return;
        }
        if (!json) {
            console().showEntry(number, entry.line(), matches);
            return;
        }
        var object = new JsonObject();
        object.addProperty("number", number);
        object.addProperty("line", entry.line());
        object.addProperty("time", entry.time().map(Instant::toString).getOrNull());
        console().print(console().safeJson(object.toString()), nul ? '\0' : '\n');
    }
}
