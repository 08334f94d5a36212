package dev.reprise.testing.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reprise.io.Format;
import java.io.IOException;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** The fuzz targets on seeded input, so that they stay working. */
class FuzzTest {
    @Provide
    Arbitrary<byte[]> inputs() {
        Arbitrary<String> pieces = Arbitraries.of(
                "a",
                "\n",
                "\n",
                "\r",
                "\0",
                "\\",
                " ",
                "#17",
                "!!",
                ":s/",
                "\u00ff\u00fe",
                "\u0083",
                "\u00c3",
                ": 17:0;",
                "- cmd: ",
                "  when: 17",
                "1700000000000:",
                "_HiStOrY_V2_\n",
                "\\M-",
                "#+1700000000",
                "# 2026-01-15 08:00:00",
                "+",
                "`",
                "#V2\n",
                "# (cut off)",
                "@ 08:00:0",
                "#",
                "\1");
        return Combinators.combine(
                        Arbitraries.integers().between(0, 255), pieces.list().ofMaxSize(20))
                .as((choice, all) -> (Character.toString(choice) + String.join("", all)).getBytes(ISO_8859_1));
    }

    @Property(seed = "6", tries = 1200)
    void piecesOfRecordsBreakNothing(@ForAll("inputs") byte[] input, @ForAll Format format) throws IOException {
        for (String target : List.of("parser", "interpreter", "detection", format.name())) {
            Fuzz.run(target, input);
        }
    }

    @Property(seed = "7", tries = 300)
    void arbitraryBytesBreakNothing(@ForAll byte[] input, @ForAll Format format) throws IOException {
        Fuzz.run(format.name(), input);
    }

    /** Inputs on which Jazzer once found a fault. */
    @Test
    void findingsStayMended() throws IOException {
        Fuzz.run("detection", "\u00f7#V2\0\0\0\b".getBytes(ISO_8859_1));
        Fuzz.run("irb", "\\;\\\0".getBytes(ISO_8859_1));
    }
}
