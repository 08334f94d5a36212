package dev.reprise.jline;

import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Warning;
import dev.reprise.parser.Syntax;
import io.vavr.control.Option;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The options of a {@link JLineAdapter}. They change only before one holds them, whose final field publishes them. */
final class Options<D> {
    final SharedHistory<D> shared;
    Syntax syntax = Syntax.REPL;
    Option<HistoryFile> file = Option.none();
    boolean liveSync;
    Supplier<Option<D>> data = Option::none;
    Option<Consumer<FileError>> onError = Option.none();
    Option<Consumer<Warning>> onWarning = Option.none();

    Options(SharedHistory<D> shared) {
        this.shared = shared;
    }

    Options<D> copy() {
        var copy = new Options<>(shared);
        copy.syntax = syntax;
        copy.file = file;
        copy.liveSync = liveSync;
        copy.data = data;
        copy.onError = onError;
        copy.onWarning = onWarning;
        return copy;
    }
}
