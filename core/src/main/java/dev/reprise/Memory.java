package dev.reprise;

/**
 * What expansion remembers from one line to the next. An empty text means that there is none yet.
 *
 * @param search the text of the last {@code !?text?} that found something
 * @param matchedWord the word in which it was found
 * @param old what the last substitution looked for
 * @param replacement what it put in its place
 */
record Memory(String search, String matchedWord, String old, String replacement) {
    static final Memory BLANK = new Memory("", "", "", "");

    Memory withSearch(String text, String word) {
        return new Memory(text, word, old, replacement);
    }

    Memory withSubstitution(String from, String to) {
        return new Memory(search, matchedWord, from, to);
    }
}
