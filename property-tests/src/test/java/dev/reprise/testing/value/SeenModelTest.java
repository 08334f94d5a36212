package dev.reprise.testing.value;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Seen;
import dev.reprise.testing.support.Scratch;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** {@link Seen} against a plain set, over a tree of states in which every line is different. */
class SeenModelTest {
    @Property(seed = "14", tries = 300)
    void unseenEntriesAreThoseThatNoRecordedStateHad(@ForAll long seed) {
        var random = new Random(seed);
        var states = new ArrayList<>(List.of(History.empty()));
        var seenLines = new HashSet<String>();
        var typed = new AtomicInteger();
        Supplier<Entry<Object>> next = () -> Entry.of("" + typed.incrementAndGet());
        Seen seen = Seen.nothing();
        for (int step = 0; step < 120; step++) {
            History<Object> state =
                    states.get(random.nextInt(4) > 0 ? states.size() - 1 : random.nextInt(states.size()));
            state = switch (random.nextInt(12)) {
                case 0 ->
                    state.addAll(Stream.generate(next)
                                    .limit(random.nextInt(150))
                                    .toList())
                            .history();
                case 1, 2 -> state.remove(random.nextInt(state.size() + 1)).history();
                case 3 -> state.stifle(1 + random.nextInt(200)).history();
                case 4 ->
                    state.stamp(Instant.EPOCH).history().mapData(data -> data).history();
                case 5 -> state.removeIf(entry -> entry.line().endsWith("7")).history();
                default -> state.add(next.get()).history();
            };
            states.add(state);
            assertThat(seen.unseenIn(state).asJava())
                    .isEqualTo(state.stream()
                            .filter(entry -> !seenLines.contains(entry.line()))
                            .toList());
            if (random.nextInt(3) == 0) {
                seen = seen.with(state);
                seenLines.addAll(Scratch.lines(state));
            }
        }
    }
}
