package dev.reprise.internal.ids;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.internal.storage.Storage;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;

/** Ids, and the runs and sets that keep many of them small. */
class IdsTest {
    private final Branch branch = Branch.claim(null, 5, 2);

    private IdRun run(long low, long high) {
        return new IdRun(branch, low, high);
    }

    private static Storage<Object> longer(Storage<Object> storage, int count) {
        return List.fill(count, Entry.of("ls")).foldLeft(storage, Storage::append);
    }

    @Test
    void aBranchGoesOnOnlyFromItsNextSerialAndNotForEver() {
        assertThat(branch.first()).isEqualTo(5);
        assertThat(Branch.claim(branch, 7, 4089)).isSameAs(branch);
        assertThat(Branch.claim(branch, 7, 1)).isNotSameAs(branch);
        assertThat(Branch.claim(branch, 4096, 1)).isNotSameAs(branch);
        assertThat(Branch.claim(branch, 4096, 2)).isSameAs(branch);
        assertThat(Branch.claim(branch, 4098, 1)).isSameAs(branch);
    }

    /** The example at the head of {@link EntryId}. */
    @Test
    void aStateThatIsExtendedASecondTimeStartsABranch() {
        Storage<Object> s1 = longer(Storage.empty(), 1);
        Storage<Object> s2 = longer(s1, 1);
        Storage<Object> s3 = longer(s1, 1);
        assertThat(s2.id(1)).isEqualTo(new EntryId(s1.id(0).branch(), 1));
        assertThat(s3.id(1).serial()).isEqualTo(1);

        IdSet saved = IdSet.EMPTY.with(s2);
        assertThat(saved.missing(s3, 0, 1)).containsExactly(new OffsetRange(1, 1));
        assertThat(saved.with(s3).missing(s2, 0, 1)).isEmpty();
    }

    @Test
    void aRunJoinsTheNewestIfItGoesOnFromIt() {
        List<IdRun> runs = List.of(run(3, 5));
        assertThat(run(6, 7).onto(runs).asJava()).containsExactly(run(3, 7));
        assertThat(run(3, 4).onto(runs).asJava()).containsExactly(run(3, 5));
        assertThat(run(7, 7).onto(runs).asJava()).containsExactly(run(7, 7), run(3, 5));
        assertThat(run(2, 4).onto(runs).asJava()).containsExactly(run(2, 4), run(3, 5));
        assertThat(run(3, 5).size()).isEqualTo(3);
    }

    @Test
    void oldRunsGoOnceThereAreTwiceTooMany() {
        List<IdRun> five = List.range(0, 5).map(n -> run(n, n));
        assertThat(IdRun.newest(five.take(4), 2).size()).isEqualTo(4);
        assertThat(IdRun.newest(five, 2).asJava()).containsExactly(run(0, 0), run(1, 1));
    }

    @Test
    void aRunHasTheNamesOfItsOwnIdsAlone() {
        assertThat(List.range(2, 7)
                        .filter(serial -> run(3, 5).contains(new EntryId(branch, serial).name()))
                        .asJava())
                .containsExactly(3, 4, 5);
        assertThat(run(3, 5).contains(new EntryId.Name("another", 4))).isFalse();
    }

    @Test
    void serialsThatTouchMakeOneRun() {
        SerialRuns apart = SerialRuns.with(SerialRuns.with(null, 1, 2, 0), 6, 7, 0);
        assertThat(SerialRuns.with(apart, 3, 5, 0)).isEqualTo(new SerialRuns(1, 7, 0, null));
    }

    @Test
    void aSetPartsAStorageIntoWhatItHasAndWhatItLacks() {
        Storage<Object> storage = longer(Storage.empty(), 9);
        IdSet set = IdSet.EMPTY.with(storage, 0, 2).with(storage, 6, 8);
        assertThat(set.missing(storage, 0, 8)).containsExactly(new OffsetRange(3, 5));
        assertThat(set.present(storage, 0, 8)).containsExactly(new OffsetRange(0, 2), new OffsetRange(6, 8));
        assertThat(set.isAlive()).isTrue();
        assertThat(IdSet.EMPTY.isAlive()).isFalse();
        assertThat(IdRun.with(List.empty(), storage.remove(4), 0, 7)
                        .map(IdRun::size)
                        .asJava())
                .containsExactly(4L, 4L);
    }
}
