package dev.reprise.io.internal.records;

import dev.reprise.io.Warning;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.nio.file.Path;

/** Collects the warnings of one operation, up to a bound. */
public final class Warnings {
    private static final int MOST = 100;

    private final Path path;
    private List<Warning> reversed = List.empty();
    private long count;

    public Warnings(Path path) {
        this.path = path;
    }

    public void add(Warning.Kind kind, Option<Long> line, String cause) {
        add(new Warning(kind, path, line, cause));
    }

    /** Takes over the warnings of another operation, or of a try that came to something. */
    public void addAll(List<Warning> others) {
        for (List<Warning> rest = others; !rest.isEmpty(); rest = rest.tail()) {
            add(rest.head());
        }
    }

    private void add(Warning warning) {
        if (count++ < MOST) {
            reversed = reversed.prepend(warning);
        }
    }

    public List<Warning> toList() {
        if (count == 0) {
            return reversed;
        }
        var more = new Warning(Warning.Kind.MORE, path, Option.none(), (count - MOST) + " more warnings");
        return (count > MOST ? reversed.prepend(more) : reversed).reverse();
    }
}
