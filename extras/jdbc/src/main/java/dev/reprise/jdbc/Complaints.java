package dev.reprise.jdbc;

import dev.reprise.io.Warning;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The warnings of one operation, in words that quote no entry. */
final class Complaints {
    private static final int MOST = 100;

    private final Supplier<Path> path;
    private final ArrayList<Warning> warnings = new ArrayList<>();

    Complaints(Supplier<Path> path) {
        this.path = path;
    }

    void add(Warning.Kind kind, String cause) {
        if (warnings.size() < MOST) {
            warnings.add(new Warning(kind, path.get(), Option.none(), cause));
        } else if (warnings.size() == MOST) {
            warnings.add(new Warning(Warning.Kind.MORE, path.get(), Option.none(), "more warnings were left out"));
        }
    }

    List<Warning> toList() {
        return List.copyOf(warnings);
    }
}
