package dev.reprise.internal.storage;

import java.util.ArrayList;

/**
 * A persistent vector of shelves, two levels deep. vavr's {@code Vector} would do, except that it takes a new JVM long to
 * load, and that what is cut from one stays reachable through the arrays that it shares.
 */
final class ShelfVector<D> {
    private static final int LEAF = 32;

    private final ArrayList<ArrayList<Shelf<D>>> leaves;
    private final int size;

    private ShelfVector(ArrayList<ArrayList<Shelf<D>>> leaves, int size) {
        this.leaves = leaves;
        this.size = size;
    }

    static <D> ShelfVector<D> of(ArrayList<Shelf<D>> shelves) {
        var leaves = new ArrayList<ArrayList<Shelf<D>>>();
        for (int from = 0; from < shelves.size(); from += LEAF) {
            leaves.add(new ArrayList<>(shelves.subList(from, Math.min(from + LEAF, shelves.size()))));
        }
        return new ShelfVector<>(leaves, shelves.size());
    }

    Shelf<D> get(int index) {
        return leaves.get(index / LEAF).get(index % LEAF);
    }

    ShelfVector<D> with(int index, Shelf<D> shelf) {
        var leaf = new ArrayList<>(leaves.get(index / LEAF));
        leaf.set(index % LEAF, shelf);
        var changed = new ArrayList<>(leaves);
        changed.set(index / LEAF, leaf);
        return new ShelfVector<>(changed, size);
    }

    /** For a change of length, which comes once in 4,096 entries. */
    ArrayList<Shelf<D>> toList() {
        var all = new ArrayList<Shelf<D>>(size + 1);
        for (ArrayList<Shelf<D>> leaf : leaves) {
            all.addAll(leaf);
        }
        return all;
    }
}
