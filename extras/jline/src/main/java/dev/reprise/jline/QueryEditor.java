package dev.reprise.jline;

import org.jline.reader.Buffer;
import org.jline.reader.LineReader;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.reader.impl.ReaderUtils;

/**
 * Does to the query what one of JLine's widgets would. Most of them cannot be called for that: each uses up a repeat count
 * that only the reader's own loop sets again.
 */
final class QueryEditor {
    private final LineReaderImpl reader;
    private final Buffer query;
    private String killed = "";

    QueryEditor(LineReaderImpl reader) {
        this.reader = reader;
        this.query = reader.getBuffer();
    }

    /** A line break in a paste, or in the line that the search began with, only parts two words. */
    void keepOnOneLine() {
        String text = query.toString();
        if (text.chars().anyMatch(Character::isISOControl)) {
            int cursor = query.cursor();
            query.clear();
            query.write(text.replaceAll("\\p{Cc}", " "));
            query.cursor(cursor);
        }
    }

    /** Any widget that does more than edit is ignored. */
    void apply(String widget) {
        switch (widget) {
            case LineReader.BEGIN_PASTE, LineReader.CLEAR_SCREEN -> reader.callWidget("." + widget);
            case LineReader.BACKWARD_CHAR, LineReader.VI_BACKWARD_CHAR -> query.move(-1);
            case LineReader.FORWARD_CHAR, LineReader.VI_FORWARD_CHAR -> query.move(1);
            case LineReader.BACKWARD_WORD -> query.cursor(wordStart());
            case LineReader.FORWARD_WORD -> query.cursor(past(past(query.cursor(), true), false));
            case LineReader.BEGINNING_OF_LINE -> query.cursor(0);
            case LineReader.END_OF_LINE -> query.cursor(query.length());
            case LineReader.DELETE_CHAR, LineReader.DELETE_CHAR_OR_LIST -> query.delete();
            case LineReader.BACKWARD_DELETE_CHAR, LineReader.VI_BACKWARD_DELETE_CHAR -> query.backspace();
            case LineReader.KILL_WORD -> kill(query.cursor(), past(past(query.cursor(), false), true));
            case LineReader.BACKWARD_KILL_WORD, LineReader.VI_BACKWARD_KILL_WORD -> kill(wordStart(), query.cursor());
            case LineReader.KILL_LINE -> kill(query.cursor(), query.length());
            case LineReader.BACKWARD_KILL_LINE, LineReader.VI_KILL_LINE -> kill(0, query.cursor());
            case LineReader.KILL_WHOLE_LINE -> kill(0, query.length());
            case LineReader.YANK -> query.write(killed);
            default -> {}
        }
    }

    private void kill(int from, int to) {
        killed = from < to ? query.substring(from, to) : killed;
        query.cursor(from);
        query.delete(to - from);
    }

    private int wordStart() {
        return before(before(query.cursor(), false), true);
    }

    /** The end of the word, or of the gap between words, that starts at an index. */
    private int past(int from, boolean word) {
        int at = from;
        while (at < query.length() && isInWord(at) == word) {
            at++;
        }
        return at;
    }

    private int before(int from, boolean word) {
        int at = from;
        while (at > 0 && isInWord(at - 1) == word) {
            at--;
        }
        return at;
    }

    private boolean isInWord(int index) {
        String signs = ReaderUtils.getString(reader, LineReader.WORDCHARS, LineReaderImpl.DEFAULT_WORDCHARS);
        return Character.isLetterOrDigit(query.atChar(index)) || signs.indexOf(query.atChar(index)) >= 0;
    }
}
