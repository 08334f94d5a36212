package dev.reprise.cli;

import java.util.List;
import org.jline.utils.AttributedString;

/** Draws a terminal's screen. It knows the styles that the prompt uses: bold, faint, inverse and red. */
final class Svg {
    private static final int COLUMNS = 72;
    private static final int CELL_WIDTH = 9;
    private static final int CELL_HEIGHT = 21;
    private static final int MARGIN = 16;
    private static final String PAPER = "#1e222a";
    private static final String INK = "#d7dae0";
    private static final String FAINT = "#7f8794";
    private static final String RED = "#f2777a";

    private Svg() {}

    static String of(String ansi) {
        List<AttributedString> rows = AttributedString.fromAnsi(ansi).columnSplitLength(COLUMNS);
        var drawn = new StringBuilder();
        for (int y = 0; y < rows.size(); y++) {
            AttributedString row = rows.get(y);
            for (int x = 0; x < row.length(); x = row.runLimit(x)) {
                drawn.append(run(row.subSequence(x, row.runLimit(x)), x, y));
            }
        }
        return """
                <svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" \
                font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="15">
                <rect width="100%%" height="100%%" rx="8" fill="%s"/>
                %s</svg>
                """.formatted(COLUMNS * CELL_WIDTH + 2 * MARGIN, rows.size() * CELL_HEIGHT + 2 * MARGIN, PAPER, drawn);
    }

    /** Each run has its own place and length, so that the columns line up in any font. */
    private static String run(AttributedString text, int column, int row) {
        List<String> codes = List.of(text.styleAt(0).toAnsi().split(";", -1));
        boolean isInverse = codes.contains("7");
        String colour = codes.contains("31") ? RED : codes.contains("2") ? FAINT : INK;
        int x = MARGIN + column * CELL_WIDTH;
        int y = MARGIN + row * CELL_HEIGHT;
        int width = text.length() * CELL_WIDTH;
        String ground = "<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" fill=\"%s\"/>\n"
                .formatted(x, y, width, CELL_HEIGHT, colour);
        String letters =
                "<text xml:space=\"preserve\" x=\"%s\" y=\"%s\" textLength=\"%s\" fill=\"%s\" font-weight=\"%s\">%s</text>\n"
                        .formatted(
                                x,
                                y + CELL_HEIGHT * 3 / 4,
                                width,
                                isInverse ? PAPER : colour,
                                codes.contains("1") ? "bold" : "normal",
                                text.toString().replace("&", "&amp;").replace("<", "&lt;"));
        return isInverse ? ground + letters : letters;
    }
}
