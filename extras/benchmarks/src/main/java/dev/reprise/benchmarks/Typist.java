package dev.reprise.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.concurrent.LinkedBlockingQueue;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.DumbTerminal;

/** A person at a terminal, who pauses between keys and notes when the screen answers. */
final class Typist {
    private static final int MILLIS_BEFORE_LINE = 300;
    private static final int MILLIS_BETWEEN_KEYS = 100;

    private final LinkedBlockingQueue<Integer> keys = new LinkedBlockingQueue<>();

    /** The time of each flush that had something to draw. */
    private final LinkedBlockingQueue<Long> drawings = new LinkedBlockingQueue<>();

    private volatile long pressedAt;

    Terminal terminal() throws IOException {
        var terminal = new DumbTerminal("benchmark", "xterm", new Keyboard(), new Screen(), UTF_8);
        terminal.setSize(Size.of(120, 40));
        return terminal;
    }

    /** Waits for the first prompt, and returns the time at which it was drawn. */
    long awaitPrompt() throws InterruptedException {
        return drawings.take();
    }

    /** Types at a new prompt, and returns the nanoseconds from each key to the last drawing before the next. */
    long[] type(String text) throws InterruptedException {
        Thread.sleep(MILLIS_BEFORE_LINE);
        long[] waits = new long[text.length()];
        for (int i = 0; i < waits.length; i++) {
            drawings.clear();
            press(text.charAt(i));
            long drawn = drawings.take();
            Thread.sleep(MILLIS_BETWEEN_KEYS);
            for (long later : drawings) {
                drawn = later;
            }
            waits[i] = drawn - pressedAt;
        }
        return waits;
    }

    void press(char key) {
        pressedAt = System.nanoTime();
        keys.add((int) key);
    }

    long sinceLastKey() {
        return System.nanoTime() - pressedAt;
    }

    private final class Keyboard extends InputStream {
        @Override
        public int read() throws IOException {
            try {
                return keys.take();
            } catch (InterruptedException e) {
                throw new InterruptedIOException();
            }
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            bytes[offset] = (byte) read();
            return 1;
        }
    }

    private final class Screen extends OutputStream {
        private boolean hasPrompt;
        private boolean isChanged;

        @Override
        public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            hasPrompt = hasPrompt || new String(bytes, offset, length, UTF_8).contains("> ");
            isChanged = hasPrompt;
        }

        @Override
        public void flush() {
            if (isChanged) {
                isChanged = false;
                drawings.add(System.nanoTime());
            }
        }
    }
}
