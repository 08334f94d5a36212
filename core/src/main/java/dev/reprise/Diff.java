package dev.reprise;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.reprise.internal.diff.Aligner;
import dev.reprise.internal.diff.Alignment;
import dev.reprise.internal.diff.Gap;
import io.vavr.collection.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How the entries of one state differ from those of another, as {@link History#diff} finds it. It keeps both states, and
 * makes each list when it is asked for. Two are equal when their lists are.
 *
 * <pre>{@code
 * var before = History.of("ls");
 * var after = before.add("rm -r src").history();
 * var diff = before.diff(after);
 * diff.added().map(Entry::line);                                 // => List(rm -r src)
 * after.add("make").then(h -> h.revert(diff)).history().size();  // => 2
 * }</pre>
 *
 * @param <D> the application's own data on each entry
 * @since 0.3.0
 */
@CheckReturnValue
public final class Diff<D> {
    /**
     * An entry whose line, time or data differs.
     *
     * @param <D> the application's own data
     * @param before the entry in the first state
     * @param after the entry in the second
     */
    public record Change<D>(Entry<D> before, Entry<D> after) {}

    final History<D> before;
    final History<D> after;
    final Alignment alignment;

    Diff(History<D> before, History<D> after) {
        this.before = before;
        this.after = after;
        Alignment found = Aligner.byContent(before.storage(), after.storage());
        this.alignment = cancelsOut(found) ? Alignment.SAME : found;
    }

    /** The entries that only the second state has, oldest first. */
    public List<Entry<D>> added() {
        return List.ofAll(alignment.gaps()).flatMap(gap -> after.entries().subList(gap.rightFrom(), gap.rightTo()));
    }

    /** The entries that only the first state has, oldest first. Those that the limit has dropped are among them. */
    public List<Entry<D>> removed() {
        return List.ofAll(alignment.gaps()).flatMap(gap -> before.entries().subList(gap.from(), gap.to()));
    }

    /** The entries that both have, but with another line, time or data, oldest first. */
    public List<Change<D>> changed() {
        return List.ofAll(alignment.changed())
                .map(offset -> new Change<>(
                        before.entries().get(offset),
                        after.entries().get(alignment.partnerOf(offset).get())));
    }

    /** Whether all three lists are empty, as they are for equal histories. The entries of the two states are then equal. */
    public boolean isEmpty() {
        return alignment.gaps().isEmpty() && alignment.changed().isEmpty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Diff<?> that
                && added().equals(that.added())
                && removed().equals(that.removed())
                && changed().equals(that.changed());
    }

    @Override
    public int hashCode() {
        return Objects.hash(added(), removed(), changed());
    }

    /** The counts alone, since lines can hold secrets. */
    @Override
    public String toString() {
        return "Diff[added="
                + alignment.gaps().map(gap -> gap.rightTo() - gap.rightFrom()).sum()
                + ", removed="
                + alignment.gaps().map(gap -> gap.to() - gap.from()).sum()
                + ", changed=" + alignment.changed().size() + "]";
    }

    /** As when the first of two equal lines is removed, and typed again. */
    private boolean cancelsOut(Alignment found) {
        if (found.gaps().isEmpty() || before.size() != after.size() || before.base() != after.base()) {
            return false;
        }
        Gap first = found.gaps().head();
        int from = Math.min(first.from(), found.changed().headOption().getOrElse(first.from()));
        return before.entries()
                .subList(from, before.size())
                .equals(after.entries().subList(from, after.size()));
    }
}
