package dev.reprise.jline;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vavr.collection.Iterator;
import io.vavr.control.Try;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.jline.reader.Binding;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.terminal.Size;
import org.jline.terminal.impl.LineDisciplineTerminal;
import org.jline.utils.AttributedString;

/** A real line reader on a terminal that the test types at. */
final class Keyboard {
    static final String UP = "\033OA";
    static final String DOWN = "\033OB";
    static final String RIGHT = "\033OC";
    static final String CTRL_R = "\022";

    final LineReader reader;
    private final LineDisciplineTerminal terminal;
    private final ByteArrayOutputStream screen;

    Keyboard() {
        this("xterm");
    }

    Keyboard(String type) {
        screen = new ByteArrayOutputStream();
        terminal = Try.of(() -> new LineDisciplineTerminal("test", type, screen, UTF_8))
                .get();
        terminal.setSize(new Size(100, 40));
        terminal.enterRawMode();
        reader = LineReaderBuilder.builder().terminal(terminal).build();
    }

    private Keyboard(Keyboard other) {
        screen = other.screen;
        terminal = other.terminal;
        reader = LineReaderBuilder.builder().terminal(terminal).build();
    }

    /** On the same terminal. */
    Keyboard withNewReader() {
        return new Keyboard(this);
    }

    LineReaderImpl impl() {
        return (LineReaderImpl) reader;
    }

    void bind(String key, Binding binding) {
        reader.getKeyMaps().get(LineReader.MAIN).bind(binding, key);
    }

    /** Types the keys and Enter, and returns the line that the application gets. */
    String enter(String keys) {
        return enter(keys, null);
    }

    String enter(String keys, Character mask) {
        return type(keys).readLine("> ", mask);
    }

    /** Types the keys and Enter, for the caller to read. */
    LineReader type(String keys) {
        press(keys + "\r");
        return reader;
    }

    /** The keys arrive together. */
    void press(String keys) {
        Try.run(() -> terminal.processInputBytes(keys.getBytes(UTF_8))).get();
    }

    /** Presses keys for a reader in another thread, and returns all that is drawn until a text is, without its styles. */
    String drawnAfter(String keys, String awaited) throws InterruptedException {
        screen.reset();
        press(keys);
        while (!AttributedString.stripAnsi(screen()).contains(awaited)) {
            Thread.sleep(5);
        }
        return AttributedString.stripAnsi(screen());
    }

    void enterAll(String... lines) {
        Stream.of(lines).forEach(this::enter);
    }

    String screen() {
        return screen.toString(UTF_8).replace("\r", "");
    }

    List<String> stored() {
        return Iterator.ofAll(reader.getHistory()).map(entry -> entry.line()).toJavaList();
    }
}
