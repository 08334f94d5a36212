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

    void print(long number, Entry<?> entry, List<Span> matches) {
        if (!json) {
            console().showEntry(number, entry.line(), matches);
            return;
        }
        var object = new JsonObject();
        object.addProperty("number", number);
        object.addProperty("line", entry.line());
        object.addProperty("time", entry.time().map(Instant::toString).getOrNull());
        console().print(object.toString());
    }
}
