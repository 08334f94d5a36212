package dev.reprise;

import static dev.reprise.testing.support.Serialization.deserialized;
import static dev.reprise.testing.support.Serialization.serialized;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** States in JSON, and Java serialization. */
class StateTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    private static final Entry<String> DATED = Entry.of("echo é\nold", Instant.parse("2026-01-31T08:00:00.000000001Z"))
            .withData("ops");

    /** What the released samples hold. */
    private static final History<String> SAMPLE = History.ofAll(List.of(Entry.of("ls"), DATED))
            .rebase(41)
            .then(h -> h.stifle(3))
            .then(h -> h.expand("!?ch?:s/old/new/"))
            .then(History::previous)
            .history();

    private static byte[] released(String name) throws IOException {
        try (var in = StateTest.class.getResourceAsStream("/released/" + name)) {
            return in.readAllBytes();
        }
    }

    private static HistoryState<String> fromJson(String json) throws IOException {
        return JSON.readValue(json, new TypeReference<>() {});
    }

    @Test
    void aHistoryAtTheEdgesComesBackEqual() throws Exception {
        History<String> edges = History.<String>stifled(3)
                .rebase(Long.MAX_VALUE / 2)
                .then(h -> h.addAll(List.of(
                        Entry.of("dropped"),
                        Entry.of("", Instant.MIN),
                        Entry.of("\uD800\0", Instant.MAX),
                        Entry.of("x".repeat(70_000)))))
                .history();
        for (History<String> history :
                List.of(edges, History.<String>stifled(0).rebase(0).history())) {
            assertThat(History.restore(fromJson(JSON.writeValueAsString(history.state()))))
                    .isEqualTo(history);
            assertThat(deserialized(serialized(history))).isEqualTo(history);
        }
    }

    @Test
    void theFormsOfVersion1AreRead() throws Exception {
        History<String> restored =
                History.restore(JSON.readValue(released("state-1.json"), new TypeReference<HistoryState<String>>() {}));
        assertThat(restored).isEqualTo(SAMPLE);
        assertThat(restored.expand("!!:& !%").result().text()).isEqualTo("echo é\nnew echo");
        assertThat(JSON.readTree(JSON.writeValueAsString(SAMPLE.state())))
                .isEqualTo(JSON.readTree(released("state-1.json")));
        assertThat(deserialized(released("history-1.ser"))).isEqualTo(SAMPLE);
        assertThat(deserialized(released("entry-1.ser"))).isEqualTo(DATED);
    }

    /** Release 0.3.0 wrote them. Never write them again. The second history has no limit, and remembers nothing. */
    @Test
    void theStatesOfRelease030AreRead() throws Exception {
        assertThat(History.restore(fromJson(new String(released("0.3.0/state.json"), UTF_8))))
                .isEqualTo(SAMPLE);
        assertThat(deserialized(released("0.3.0/history.ser"))).isEqualTo(SAMPLE);
        assertThat(deserialized(released("0.3.0/state.ser")))
                .isEqualTo(new HistoryState<>(
                        1,
                        List.of(
                                new HistoryState.Item<>("ls", null, null),
                                new HistoryState.Item<>("echo é\nold", "2026-01-31T08:00:00.000000001Z", "ops")),
                        41,
                        1,
                        3,
                        "ch",
                        "echo",
                        "old",
                        "new"));

        History<String> unlimited =
                History.ofAll(List.of(Entry.of(""), Entry.of("a\0\"\\ 😀", Instant.ofEpochSecond(-1))));
        assertThat(History.restore(fromJson(new String(released("0.3.0/unlimited.json"), UTF_8))))
                .isEqualTo(unlimited);
        assertThat(deserialized(released("0.3.0/unlimited.ser"))).isEqualTo(unlimited);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "version":1  | "version":2                | it has version 2
            "base":41    | "base":-1                  | the base, -1,
            "base":41    | "base":9223372036854775807 | the base, 9223372036854775807,
            "position":1 | "position":3               | the cursor, at 3,
            "position":1 | "position":-1              | the cursor, at -1,
            "limit":3    | "limit":1                  | 2 entries, more than its limit of 1
            "limit":3    | "limit":-1                 | the limit, -1, is negative
            2026-01-31   | yesterday                  | the time of the entry at offset 1
            """)
    void aStateThatMakesNoSenseIsRefusedWithTheReason(String good, String bad, String reason) throws Exception {
        HistoryState<String> state =
                fromJson(JSON.writeValueAsString(SAMPLE.state()).replace(good, bad));
        assertThatThrownBy(() -> History.restore(state))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aWriterMayLeaveOutWhatIsEmpty() throws Exception {
        ObjectMapper terse = JSON.copy().setDefaultPropertyInclusion(JsonInclude.Include.NON_EMPTY);
        for (History<String> history : List.of(
                History.<String>stifled(0), History.<String>of("").rebase(0).history(), SAMPLE)) {
            assertThat(History.restore(fromJson(terse.writeValueAsString(history.state()))))
                    .isEqualTo(history);
        }
        assertThatThrownBy(() -> History.restore(fromJson("{}"))).hasMessageContaining("it has version 0");
        assertThatThrownBy(() -> fromJson("{\"entries\":[null]}"))
                .hasMessageContaining("an entry of the state is null");
    }

    @Test
    void aStreamIsCheckedByTheSameRules() throws Exception {
        // The one integer object in the stream is the limit, which ends it but for the remembered texts.
        String limited = new String(serialized(SAMPLE), ISO_8859_1).replace("xp\0\0\0\3", "xp\0\0\0\1");
        assertThatThrownBy(() -> deserialized(limited.getBytes(ISO_8859_1)))
                .isInstanceOf(InvalidObjectException.class)
                .hasMessageContaining("more than its limit of 1");
        String later = new String(serialized(DATED), ISO_8859_1).replace("xp\0\0\0\1", "xp\0\0\0\2");
        assertThatThrownBy(() -> deserialized(later.getBytes(ISO_8859_1))).hasMessageContaining("it has version 2");
        String bare = "\u00AC\u00ED\0\5sr\0\23dev.reprise.History\0\0\0\0\0\0\0\1\2\0\0xp";
        assertThatThrownBy(() -> deserialized(bare.getBytes(ISO_8859_1))).hasMessageContaining("only from its state");
    }

    @Test
    void dataThatIsNotSerializableIsNamed() {
        assertThatThrownBy(() -> serialized(History.ofAll(List.of(Entry.of("ls").withData(new Object())))))
                .isInstanceOf(NotSerializableException.class)
                .hasMessageContaining("java.lang.Object");
    }
}
