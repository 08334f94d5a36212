package dev.reprise.compatibility;

import io.vavr.collection.List;
import java.util.regex.Pattern;

/** The text of {@code CHANGELOG.md}. */
record Changelog(String text) {
    /** Whether a version's section has a quotation as whole sentences, however it is wrapped. A word would fit anything. */
    boolean says(String version, String quotation) {
        String section = List.ofAll(text.lines())
                .dropUntil(("## " + version)::equals)
                .drop(1)
                .takeUntil(line -> line.startsWith("## "))
                .mkString("\n");
        Pattern sentences = Pattern.compile("(^|\\. )" + Pattern.quote(oneLine(quotation)) + "( |$)");
        return quotation.endsWith(".")
                && List.of(section.split("(?m)^(- |#.*|$)", -1))
                        .exists(paragraph ->
                                sentences.matcher(oneLine(paragraph)).find());
    }

    private static String oneLine(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }
}
