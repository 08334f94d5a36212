package dev.reprise.internal.secrets;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * An argument as a shell would split it off, or one of the operators and brackets between arguments.
 *
 * @param first the index of its first token
 */
record Word(Passage passage, int first, Unquoted unquoted) {
    static List<Word> allOf(Passage passage) {
        var words = new ArrayList<Word>();
        for (int first = 0; first < passage.size(); ) {
            int last = first;
            while (!standsAlone(passage, first) && passage.isGlued(last + 1) && !standsAlone(passage, last + 1)) {
                last++;
            }
            words.add(new Word(passage, first, new Unquoted(passage, first, last)));
            first = last + 1;
        }
        return words;
    }

    private static boolean standsAlone(Passage passage, int index) {
        return (passage.is(index, ";&|()`") && !passage.partsSettings(index))
                || (passage.is(index, ",") && passage.isQuoted(index - 1));
    }

    String text() {
        return unquoted.text;
    }

    boolean isOneOf(String symbols) {
        return text().length() == 1 && passage.is(first, symbols);
    }

    boolean isOperator() {
        return isOneOf(";&|");
    }

    boolean isQuoted() {
        return passage.isQuoted(first);
    }

    /** The program that it would start, in lower case. */
    String program() {
        String name = text().substring(Math.max(text().lastIndexOf('/'), text().lastIndexOf('\\')) + 1)
                .toLowerCase(Locale.ROOT);
        int dot = name.lastIndexOf('.');
        return dot > 0 && List.of(".exe", ".sh", ".bat", ".cmd", ".py").contains(name.substring(dot))
                ? name.substring(0, dot)
                : name;
    }

    /** Where one of its characters is in the passage; for the first, where any quote before it is. */
    int placeOf(int index) {
        return index == 0 ? passage.token(first).start() : unquoted.placeOf(index);
    }
}
