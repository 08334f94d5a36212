package dev.reprise.internal.ids;

/** The ids of a state's entries, by offset. Their serials rise, and no branch comes a second time. */
public interface IdSequence {
    int size();

    EntryId id(int offset);

    /** From this serial on, an entry still has all before it that it had when it was added. */
    long intactFrom();

    Lineage lineage();
}
