package dev.reprise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The README's picture is what a real terminal shows, at two moments. The script {@code picture} draws it again. */
class PictureTest extends TerminalFixture {
    private static final Path PICTURE = Path.of(System.getProperty("reprise.root"), "docs/terminal.svg");

    @Test
    void thePictureIsCurrent() throws Exception {
        Files.writeString(home.resolve("h"), """
                tar -xzf logs.tar.gz -C /tmp
                git status
                rsync -az site.tar.gz backup:/srv/archive
                """);
        start("a");
        type("a", "/var/www/html", "tar -czf site.tar.gz /var/www/html", "Enter");
        type("a", "cd /var/www", "explain cd !$:h", "Enter");
        type("a", "bad word specifier", "ls -l !tar:7", "Enter");
        tmux("send-keys", "-t", "a", "C-t", "site gz");
        await(
                "a",
                "history$ site gz\n> tar -czf site.tar.gz /var/www/html\n  rsync -az site.tar.gz backup:/srv/archive");

        String searching = tmux("capture-pane", "-p", "-e", "-t", "a").stripTrailing();
        tmux("send-keys", "-t", "a", "C-g", "C-l", "scp !tar:2 backup:");
        await("a", "history$ scp !tar:2 backup:\n         scp site.tar.gz backup:");
        String svg = Svg.of(
                searching + "\n\n" + tmux("capture-pane", "-p", "-e", "-t", "a").stripTrailing());
        if (Boolean.getBoolean("reprise.draw")) {
            Files.writeString(PICTURE, svg);
        } else {
            assertThat(PICTURE).hasContent(svg);
        }
    }
}
