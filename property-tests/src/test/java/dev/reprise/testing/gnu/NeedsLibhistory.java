package dev.reprise.testing.gnu;

import dev.reprise.testing.support.Libhistory;
import java.util.List;
import net.jqwik.api.lifecycle.BeforeContainer;

/** Skips properties where the library is missing. Within a try, jqwik would take that for a rejected sample. */
interface NeedsLibhistory {
    @BeforeContainer
    static void start() throws Exception {
        Libhistory.run(List.of("toEnd"));
    }
}
