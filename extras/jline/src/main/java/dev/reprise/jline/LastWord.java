package dev.reprise.jline;

import dev.reprise.parser.Words;
import io.vavr.control.Option;
import org.jline.reader.Buffer;
import org.jline.reader.LineReader;
import org.jline.reader.impl.LineReaderImpl;
import org.jspecify.annotations.Nullable;

/** The widget {@code insert-last-word}, which does what that key does in bash. */
final class LastWord {
    /** The numeric argument so far. JLine keeps its own to itself, and takes a zero for none. */
    private record Argument(Option<Integer> digits, boolean isNegative) {
        static final Argument NONE = new Argument(Option.none(), false);

        /** Word 0 is the command, and -1 the one before the last. */
        int word() {
            int number = digits.getOrElse(isNegative ? 1 : 0);
            return isNegative || digits.isEmpty() ? Words.LAST - number : number;
        }
    }

    /**
     * The presses in a row so far.
     *
     * @param distance how many entries back the last one took its word
     * @param step what the next adds to that
     * @param inserted how many characters the last one put before the cursor
     */
    private record Run(int word, int distance, int step, int inserted) {}

    private final LineReaderImpl reader;
    private final ReaderHistory<?> history;

    private Argument argument = Argument.NONE;
    private @Nullable Run run;
    private boolean wasUsed;

    LastWord(LineReaderImpl reader, ReaderHistory<?> history) {
        this.reader = reader;
        this.history = history;
    }

    /** Any other key ends a run, and uses up an argument. */
    void beforeKey(boolean followsLastKey) {
        if (!wasUsed || !followsLastKey) {
            argument = Argument.NONE;
            run = null;
        }
        wasUsed = false;
    }

    /** By the key that has just been handled. */
    boolean wasUsed() {
        return wasUsed;
    }

    boolean noteArgument(Hook hook) {
        boolean result = hook.original().apply();
        String key = reader.getLastBinding();
        int digit = key.charAt(key.length() - 1) - '0';
        argument = hook.name().equals(LineReader.NEG_ARGUMENT)
                ? new Argument(argument.digits, !argument.isNegative)
                : new Argument(Option.some(argument.digits.getOrElse(0) * 10 + digit), argument.isNegative);
        wasUsed = true;
        return result;
    }

    /** An entry that lacks the word gives nothing, and the next press goes on from it. */
    boolean insert() {
        if (Drawing.isAtMaskedPrompt(reader)) {
            return false;
        }
        Buffer line = reader.getBuffer();
        Run last = run == null ? new Run(argument.word(), 0, 1, 0) : run;
        int step = run != null && argument.isNegative ? -last.step : last.step;
        int distance = Math.max(last.distance + step, 1);
        Option<String> word = history.word(distance, last.word);
        line.backspace(last.inserted);
        int start = line.cursor();
        word.forEach(line::write);

        run = new Run(last.word, distance, step, line.cursor() - start);
        argument = Argument.NONE;
        wasUsed = true;
        return word.isDefined();
    }
}
