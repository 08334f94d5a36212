package dev.reprise.io.internal.protocol;

import dev.reprise.internal.storage.Slot;

/** An entry that its user has taken back, and that the next push is to delete from a store. A file can find it only by its text. */
public record Tombstone(String address, Slot<?> slot) {}
