package dev.reprise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The loop in real pseudo-terminals. */
class TerminalTest extends TerminalFixture {
    @Test
    void aSessionOutlivesAKill() throws Exception {
        tmux("new-session", "-d", "-s", "keeps-the-server-alive", "cat");
        start("a");
        type("a", "ls /usr/share/doc", "ls /usr/share/doc", "Enter");
        type("a", "history$ cd /usr/share", "cd !$:h", "Enter");
        type("a", "!nosuch: event not found", "!nosuch", "Enter");
        type("a", "history$ cd /usr/share/x", "Up", "/x", "Enter");
        type("a", "history$ ls /usr/share/doc", "C-r", "doc", "Enter");
        tmux("send-keys", "-t", "a", "never mind");
        await("a", "never mind");
        type("a", "never mind", "C-c");
        type("a", "deleted 1: ls /usr/share/doc", "delete 0", "Enter");
        type("a", "undo", "undo", "Enter");
        String entries = "1: ls /usr/share/doc\n2: cd /usr/share\n3: cd /usr/share/x\n4: ls /usr/share/doc\n";
        type("a", entries + "5: list", "list", "Enter");
        type("a", "\nls", "!1:0:p", "Enter");

        ProcessHandle process = ProcessHandle.of(Long.parseLong(
                        tmux("display", "-p", "-t", "a", "#{pane_pid}").strip()))
                .orElseThrow();
        assertThat(process.destroyForcibly()).isTrue();
        start("again");
        type("again", entries + "5: delete 0\n6: list\n7: ls\n8: list", "list", "Enter");
        tmux("send-keys", "-t", "again", "C-d");
        for (int tries = 0; tries < 3000 && tmux("list-sessions").contains("again"); tries++) {
            Thread.sleep(10);
        }
        assertThat(tmux("list-sessions")).doesNotContain("again");
    }

    @Test
    void theFuzzySearchTakesAPasteAndFollowsAResize() throws Exception {
        Files.writeString(home.resolve("h"), "tar a.gz\ntar b.gz\ntar c.gz\necho " + "x".repeat(70) + " d.tar.gz\n");
        start("a");
        tmux("send-keys", "-t", "a", "C-t", ";", "set-buffer", "gz\ntar\n", ";", "paste-buffer", "-p", "-t", "a");
        await("a", "history$ gz tar\n> echo " + "x".repeat(70) + " d.tar.gz\n  tar c.gz\n  tar b.gz\n  tar a.gz");
        tmux("resize-window", "-t", "a", "-x", "30", "-y", "20");
        await("a", "history$ gz tar\n> ..xxxxxxxxxxxx d.tar.gz\n  tar c.gz\n  tar b.gz\n  tar a.gz");
        tmux("send-keys", "-t", "a", "Up");
        await("a", "> tar a.gz");
        tmux("resize-window", "-t", "a", "-x", "30", "-y", "3");
        await("a", "history$ gz tar\n  tar b.gz\n> tar a.gz");
        tmux("send-keys", "-t", "a", "Enter");
        await("a", "history$ tar a.gz");
    }

    @Test
    void thePreviewFollowsTheLineAndAResizeAndLeavesNothingBehind() throws Exception {
        String entry = "echo " + "x".repeat(60) + " end";
        Files.writeString(home.resolve("h"), entry + "\n");
        start("a");
        tmux("send-keys", "-t", "a", "ls !z");
        await("a", "history$ ls !z\n            ^^ !z: event not found");
        tmux("send-keys", "-t", "a", "BSpace", "!");
        await("a", "history$ ls !!\n         ls " + entry);
        tmux("resize-window", "-t", "a", "-x", "30", "-y", "20");
        await("a", "history$ ls !!\nls echo " + "x".repeat(19) + "..");
        tmux("resize-window", "-t", "a", "-x", "100");
        await("a", "history$ ls !!\n         ls " + entry);
        tmux("send-keys", "-t", "a", "C-l", "BSpace", "$");
        await("a", "history$ ls !$\n         ls end");
        type("a", "history$ ls !$", "C-c");
        type("a", "history$ cat end end", "cat ", "M-.", " !$", "Enter");
        assertThat(tmux("capture-pane", "-p", "-t", "a").strip())
                .isEqualTo("history$ ls !$\nhistory$ cat end end\nhistory$");
    }

    @Test
    void twoTerminalsOnOneFileLoseNothing() throws Exception {
        start("a");
        start("b");
        for (int i = 0; i < 25; i++) {
            tmux("send-keys", "-t", "a", "a" + i, "Enter", ";", "send-keys", "-t", "b", "b" + i, "Enter");
        }
        await("a", "history$ a24\nhistory$");
        await("b", "history$ b24\nhistory$");
        List<String> saved = Files.readAllLines(home.resolve("h"));
        for (String name : List.of("a", "b")) {
            assertThat(saved.stream().filter(line -> line.startsWith(name)))
                    .isEqualTo(IntStream.range(0, 25).mapToObj(i -> name + i).toList());
        }
    }
}
