package dev.reprise.io.internal.sync;

import static dev.reprise.testing.support.Serialization.deserialized;
import static dev.reprise.testing.support.Serialization.serialized;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.Journal;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.support.MemoryStore;
import dev.reprise.testing.support.Scratch;
import org.junit.jupiter.api.Test;

/** What a state holds of a history that is saved, and what a store gets of one that is restored. */
class StateSavingTest {
    @Test
    void nothingOfAnEntryInMemoryOnlyTravels() throws Exception {
        var shared = SharedHistory.of(History.of("ls"));
        Journal.of(shared).addInMemoryOnly(Entry.of("login hunter2"));
        shared.update(
                h -> h.add("make").then(g -> g.expand("!?hunt?:s/hunter2/x/")).then(History::previous));
        History<Object> rest = History.of("ls", "make").previous().history();
        assertThat(History.restore(shared.snapshot().state())).isEqualTo(rest);
        assertThat(deserialized(serialized(shared.snapshot()))).isEqualTo(rest);

        shared.update(h -> h.enter("^make^gradle", Syntax.GNU));
        assertThat(shared.snapshot().state().replacement()).isEqualTo("gradle");
        assertThat(shared.snapshot().state().toString()).doesNotContain("make");

        shared.update(h -> h.toEnd().then(g -> g.expand("!?hunt?")).then(g -> g.stifle(1)));
        assertThat(shared.snapshot().state().matchedWord())
                .as("once the entry has been dropped")
                .isEmpty();
    }

    @Test
    void restoredEntriesArePushedToNoStore() {
        var store = new MemoryStore<String>();
        History<String> sent = History.<String>of("ls", "make")
                .rebase(41)
                .then(h -> h.stifle(3))
                .history();
        var shared = SharedHistory.of(History.restore(sent.state()));
        shared.update(h -> h.add("new"));
        assertThat(Journal.of(shared).push(store).get().written()).isOne();
        assertThat(store.append(shared.snapshot(), 2).get().written()).isEqualTo(2);
        assertThat(Scratch.lines(store.readLast(History.empty(), 9).get().history()))
                .containsExactly("new", "make", "new");
    }
}
