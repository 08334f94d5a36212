package dev.reprise.testing.stores;

import static dev.reprise.testing.support.Scratch.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Store;
import dev.reprise.jline.JLineAdapter;
import dev.reprise.testing.StoreContract;
import dev.reprise.testing.support.Replica;
import dev.reprise.testing.support.StoreFixture;
import java.io.IOException;
import java.util.stream.IntStream;
import org.jline.reader.LineReader;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What holds of every store. */
abstract class AnyStoreTests extends StoreFixture {
    @Test
    void keepsThePublishedContract() throws Exception {
        StoreContract.verify(() -> open(newAddress()));
    }

    @Test
    void appendsLoadsDeletesAndTruncates() {
        assertThat(store.append(dated("a", "b\nb", "c", "d é", "e"), 4).get().written())
                .isEqualTo(4);
        assertThat(store.readLast(History.empty(), 2).get().history()).isEqualTo(dated("d é", "e"));
        assertThat(store.removeIf(entry -> entry.line().startsWith("d")).get().removed())
                .isEqualTo(1);
        assertThat(store.readLast(History.empty(), 2).get().result().read()).isEqualTo(2);
        assertThat(lines(store)).containsExactly("b\nb", "c", "e");
        store.truncate(2).get();
        assertThat(lines(store)).containsExactly("c", "e");
        store.truncate(0).get();
        assertThat(lines(store)).isEmpty();
        assertThatThrownBy(() -> store.truncate(-1)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void importsAndExportsAFileOfSeveralPages() {
        History<Object> many =
                dated(IntStream.range(0, 11_000).mapToObj(i -> "line\n" + i).toArray(String[]::new));
        HistoryFile in = HistoryFile.of(folder.resolve("in"));
        HistoryFile out = HistoryFile.of(folder.resolve("fish_history"));
        in.write(many).get();
        assertThat(Store.of(in).copyTo(store).get())
                .hasToString("StoreReport[read=11000, written=11000, removed=0, warnings=List()]");
        store.copyTo(Store.of(out)).get();
        assertThat(out.read(History.empty()).get().history().equals(many)).isTrue();
        assertThat(store.removeIf(entry -> !entry.line().endsWith("0")).get().removed())
                .isEqualTo(9900);
        store.append(many, 6000).get();
        store.truncate(1).get();
        assertThat(lines(store)).containsExactly("line\n10999");
    }

    @Test
    void twoHistoriesSeeEachLineOnce() {
        var one = new Replica<>(store);
        var other = new Replica<>(open(address));
        one.type("a").push();
        other.type("b").pull().push().type("a").push().pull();
        one.pull().pull().push();
        assertThat(lines(store)).containsExactly("a", "b", "a");
        assertThat(one.lines()).containsExactly("a", "b", "a");
        assertThat(other.lines()).containsExactly("a", "b", "a");
    }

    @Test
    void aLimitLosesNoLineAndBringsNoneBack() {
        var small = new Replica<>(SharedHistory.of(History.empty().stifle(2).history()), store);
        small.pull();
        IntStream.range(0, 1500).forEach(i -> small.type("" + i));
        small.push();
        store.append(dated("theirs"), 1).get();
        small.type("x").push().pull();
        assertThat(lines(store)).hasSize(1502).doesNotHaveDuplicates();
        assertThat(small.lines()).containsExactly("x", "theirs");
    }

    @Test
    void aFirstLoadGoesAroundTheHistorysOwnLines() {
        store.append(dated("old", "ls", "older"), 3).get();
        var roomy = new Replica<>(store).type("ls").push();
        var small = new Replica<>(SharedHistory.of(History.empty().stifle(2).history()), store)
                .type("mine")
                .push();
        store.append(dated("1", "2", "3", "4"), 4).get();
        assertThat(roomy.pull().lines()).containsExactly("old", "ls", "older", "ls", "mine", "1", "2", "3", "4");
        assertThat(small.pull().lines()).containsExactly("3", "4");
    }

    @Test
    void aForkSavesTheCommonPastOnce() {
        var parent = new Replica<>(store).type("saved").push().type("common");
        var pushesFirst = new Replica<>(parent.shared.fork(), store);
        var pullsFirst = new Replica<>(parent.shared.fork(), store);
        parent.type("parent").push();
        pushesFirst.type("fork").push().pull();
        pullsFirst.pull().push().pull();
        assertThat(lines(store)).containsExactly("saved", "common", "parent", "fork");
        assertThat(pushesFirst.lines()).containsExactly("saved", "common", "fork", "parent");
        assertThat(pullsFirst.lines()).containsExactly("saved", "common", "parent", "fork");
    }

    @Test
    void theAdapterLoadsSavesCutsAndPurges() throws IOException {
        store.append(dated("1", "2", "3", "4"), 4).get();
        LineReader reader = reader("!2\nx\n");
        reader.setVariable(LineReader.HISTORY_FILE_SIZE, 4);
        JLineAdapter.of(SharedHistory.of(History.empty())).withStore(store).installIn(reader);
        assertThat(reader.readLine()).isEqualTo("2");
        assertThat(lines(store)).containsExactly("1", "2", "3", "4", "2");
        reader.readLine();
        assertThat(lines(store)).containsExactly("3", "4", "2", "x");
        reader.getHistory().purge();
        assertThat(lines(store)).isEmpty();
    }

    @Test
    @Tag("processes")
    @Tag("slow")
    void fourProcessesEachEndWithEveryEntry() throws Exception {
        race(() -> null);
    }
}
