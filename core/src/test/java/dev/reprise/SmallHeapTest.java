package dev.reprise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.parser.Syntax;
import dev.reprise.testing.support.Programs;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Hostile lines in a JVM with 256 MB. A case that took quadratic time would never finish. */
class SmallHeapTest {
    static final class Hostile {
        public static void main(String[] args) {
            String big = "a".repeat(2_000_000);
            History<Object> history = History.of(";|".repeat(4_000_000), big, "a");
            for (String line : List.of(
                    "x" + " !#".repeat(60),
                    "!!" + ":gs/a/aaaaaaaa/".repeat(30),
                    "!2:s/" + big + "/" + "&".repeat(100_000),
                    "!!".repeat(8_000_000),
                    "!!" + ":h".repeat(8_000_000),
                    "!1:$",
                    "echo [!a] \"$(x '!y')\" ".repeat(100_000) + "!!",
                    "!2:s/" + big.substring(1_000_000) + "b/x/",
                    "!?" + big.substring(1_000_000) + "b?")) {
                Expansion outcome = history.expand(line, Syntax.BASH).result();
                System.out.println(
                        outcome instanceof Expansion.Failed failed
                                ? failed.reason()
                                : outcome.text().length());
            }
        }
    }

    @Test
    void limitsHold() throws Exception {
        assertThat(Programs.output(Programs.java("-Xmx256m", Hostile.class), "").lines())
                .containsExactly(
                        "TOO_LONG",
                        "TOO_LONG",
                        "TOO_LONG",
                        "TOO_MANY_REFERENCES",
                        "TOO_MANY_REFERENCES",
                        "1",
                        "2200001",
                        "SUBSTITUTION_FAILED",
                        "EVENT_NOT_FOUND");
    }
}
