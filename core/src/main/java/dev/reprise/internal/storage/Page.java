package dev.reprise.internal.storage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reprise.Entry;
import dev.reprise.internal.ids.Branch;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.Origin;
import io.vavr.collection.List;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Up to 64 entries in columns: one packed text, and arrays only for the fields that are in use. */
public final class Page<D> {
    /** A set of a page's lines fits a {@code long}. */
    public static final int CAPACITY = Long.SIZE;

    /** Marks an entry with no time; no {@code Instant} has this second. */
    static final long UNDATED = Long.MIN_VALUE;

    /** The letters beyond ASCII that equal i, s or k when case is ignored. */
    private static final String LOOKALIKES = "\u0130\u0131\u017F\u212A";

    private final String text;
    private final int[] ends;
    private final long nonAscii;
    private final Branch branch;
    private final long firstSerial;
    private final long @Nullable [] serials;
    private final Branch @Nullable [] branches;
    /** One for each entry, or one for them all. */
    private final Origin[] origins;

    private final long @Nullable [] seconds;
    private final int @Nullable [] nanos;
    private final @Nullable Vector<Option<D>> data;

    Page(PageBuilder<D> builder, EntryId first, EntryId @Nullable [] ids, Origin[] origins) {
        int size = builder.size;
        this.text = new String(builder.bytes, 0, builder.length, ISO_8859_1);
        this.ends = Arrays.copyOf(builder.ends, size);
        this.nonAscii = builder.nonAscii;
        this.branch = first.branch();
        this.firstSerial = first.serial();
        long[] serials = ids == null ? null : new long[size];
        Branch[] branches = ids == null || ids[size - 1].branch().equals(branch) ? null : new Branch[size];
        for (int i = 0; ids != null && serials != null && i < size; i++) {
            serials[i] = ids[i].serial();
            if (branches != null) {
                branches[i] = ids[i].branch();
            }
        }
        this.serials = serials;
        this.branches = branches;
        this.origins = origins;
        this.seconds =
                builder.seconds == null || size == CAPACITY ? builder.seconds : Arrays.copyOf(builder.seconds, size);
        this.nanos = builder.nanos == null || size == CAPACITY ? builder.nanos : Arrays.copyOf(builder.nanos, size);
        this.data = builder.data == null ? null : Vector.ofAll(builder.data.subList(0, size));
    }

    private Page(Page<D> same, EntryId first, Origin[] origins) {
        this.text = same.text;
        this.ends = same.ends;
        this.nonAscii = same.nonAscii;
        this.branch = first.branch();
        this.firstSerial = first.serial();
        this.serials = null;
        this.branches = null;
        this.origins = origins;
        this.seconds = same.seconds;
        this.nanos = same.nanos;
        this.data = same.data;
    }

    /** As few pages as hold the slots. */
    static <D> ArrayList<Page<D>> pack(Iterable<Slot<D>> slots) {
        var pages = new ArrayList<Page<D>>(1);
        var remaining = slots.iterator();
        if (!remaining.hasNext()) {
            return pages;
        }
        var builder = new PageBuilder<D>();
        var ids = new EntryId[CAPACITY];
        var origins = new Origin[CAPACITY];
        while (remaining.hasNext()) {
            Slot<D> slot = remaining.next();
            ids[builder.size] = slot.id();
            origins[builder.size] = slot.origin();
            builder.add(slot.entry());
            if (builder.isFull() || !remaining.hasNext()) {
                boolean consecutive = slot.id().follows(ids[0], builder.size - 1);
                pages.add(builder.finish(ids[0], consecutive ? null : ids, column(origins, builder.size)));
            }
        }
        return pages;
    }

    @SuppressWarnings("ReferenceEquality") // Entries that came together share one origin.
    private static Origin[] column(Origin[] origins, int size) {
        int same = 1;
        while (same < size && origins[same] == origins[0]) {
            same++;
        }
        return Arrays.copyOf(origins, same == size ? 1 : size);
    }

    /** The same entries as if they were added now. */
    Page<D> addedAgain(EntryId first, UnaryOperator<Origin> origin) {
        var changed = new Origin[origins.length];
        for (int index = 0; index < changed.length; index++) {
            changed[index] = origin.apply(origins[index]);
        }
        return new Page<>(this, first, changed);
    }

    int size() {
        return ends.length;
    }

    /** Every line, {@link PackedText}, with nothing between them. */
    public String text() {
        return text;
    }

    /** Where a line starts in the text, which is where the one before it ends. */
    public int start(int index) {
        return index == 0 ? 0 : ends[index - 1];
    }

    boolean hasLookalikes() {
        return nonAscii != 0 && LOOKALIKES.chars().anyMatch(c -> text.contains(PackedText.pack(Character.toString(c))));
    }

    /** Whether a line stands in the text as it is. */
    public boolean isAscii(int index) {
        return (nonAscii & 1L << index) == 0;
    }

    public String line(int index) {
        String packed = text.substring(start(index), ends[index]);
        return isAscii(index) ? packed : PackedText.unpack(packed);
    }

    Entry<D> entry(int index) {
        Option<Instant> time = seconds == null || seconds[index] == UNDATED
                ? Option.none()
                : Option.some(Instant.ofEpochSecond(seconds[index], nanos == null ? 0 : nanos[index]));
        return new Entry<>(line(index), time, data == null ? Option.none() : data.get(index));
    }

    Slot<D> slot(int index) {
        EntryId id = id(index);
        return new Slot<>(entry(index), id.branch(), id.serial(), origin(index));
    }

    Origin origin(int index) {
        return origins[origins.length == 1 ? 0 : index];
    }

    EntryId id(int index) {
        return new EntryId(
                branches == null ? branch : branches[index], serials == null ? firstSerial + index : serials[index]);
    }

    List<Slot<D>> slots() {
        List<Slot<D>> slots = List.empty();
        for (int index = size() - 1; index >= 0; index--) {
            slots = slots.prepend(slot(index));
        }
        return slots;
    }
}
