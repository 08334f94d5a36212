package dev.reprise.testing.value;

import static dev.reprise.testing.support.Serialization.deserialized;
import static dev.reprise.testing.support.Serialization.serialized;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.reprise.History;
import dev.reprise.HistoryState;
import dev.reprise.testing.Laws;
import io.vavr.control.Try;
import java.io.IOException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Any history survives JSON and Java serialization. */
class StatePropertyTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    private static HistoryState<String> fromJson(String json) throws IOException {
        return JSON.readValue(json, new TypeReference<>() {});
    }

    @Property(seed = "30", tries = 300)
    void aHistoryComesBackEqual(@ForAll History<String> history) throws Exception {
        Laws.checkRestore(history);
        Laws.checkRestore(
                history,
                state -> Try.of(() -> fromJson(JSON.writeValueAsString(state))).get());
        assertThat(deserialized(serialized(history))).isEqualTo(history);
        assertThat(deserialized(serialized(List.copyOf(history.entries())))).isEqualTo(history.entries());
    }
}
