package dev.reprise.internal.secrets;

import dev.reprise.internal.search.TextRange;

/** A run of a passage's tokens as a program would get it, and where in the passage each character came from. */
final class Unquoted {
    final String text;
    private final int[] starts;
    private final int[] ends;

    /** Of the tokens from {@code first} to {@code last}, both included. Only escaped quotes and backslashes are resolved. */
    Unquoted(Passage passage, int first, int last) {
        String source = passage.text;
        var chars = new StringBuilder();
        int[] from = new int[passage.token(last).end() - passage.token(first).start()];
        int[] to = new int[from.length];
        for (int index = first; index <= last; index++) {
            Token token = passage.token(index);
            for (int at = token.from(); at < token.to(); at++) {
                from[chars.length()] = token.kind() == Token.Kind.ESCAPED ? token.start() : at;
                at += passage.isEscape(token, at) ? 1 : 0;
                to[chars.length()] = at + 1;
                chars.append(source.charAt(at));
            }
        }
        this.text = chars.toString();
        this.starts = from;
        this.ends = to;
    }

    int placeOf(int index) {
        return starts[index];
    }

    TextRange placeOf(TextRange part) {
        return new TextRange(starts[part.start()], ends[part.end() - 1]);
    }
}
