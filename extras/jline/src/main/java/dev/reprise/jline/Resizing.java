package dev.reprise.jline;

import org.jline.reader.LineReader;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.Terminal.Signal;
import org.jline.terminal.Terminal.SignalHandler;
import org.jline.utils.InfoCmp.Capability;
import org.jline.utils.Status;

/** While it is open, a resize draws all below the cursor anew. JLine would leave the rows as the terminal has wrapped them. */
final class Resizing implements AutoCloseable {
    private static final String WIDGET = "reprise-redraw";

    private final LineReaderImpl reader;
    private final Terminal terminal;
    private volatile SignalHandler ofReader = SignalHandler.SIG_IGN;

    private volatile Size size;

    Resizing(LineReaderImpl reader) {
        this.reader = reader;
        this.terminal = reader.getTerminal();
        this.size = terminal.getBufferSize();
        // As a widget it runs under the reader's lock.
        reader.getWidgets().putIfAbsent(WIDGET, this::redraw);
        this.ofReader = terminal.handle(Signal.WINCH, this::resized);
    }

    /** Some terminals start a process to tell it, which is too slow for every key. */
    Size size() {
        return size;
    }

    @Override
    public void close() {
        terminal.handle(Signal.WINCH, ofReader);
    }

    private void resized(Signal signal) {
        size = terminal.getBufferSize();
        if (!ofReader.equals(SignalHandler.SIG_IGN) && !ofReader.equals(SignalHandler.SIG_DFL)) {
            ofReader.handle(signal);
            reader.callWidget(WIDGET);
        }
    }

    private boolean redraw() {
        terminal.puts(Capability.clr_eos);
        Status status = Status.getStatus(terminal, false);
        if (status != null) {
            // That has erased the status lines too.
            status.reset();
            status.redraw();
        }
        reader.callWidget("." + LineReader.REDRAW_LINE);
        reader.callWidget("." + LineReader.REDISPLAY);
        return true;
    }
}
