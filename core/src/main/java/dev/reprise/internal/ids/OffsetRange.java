package dev.reprise.internal.ids;

/** Offsets, both ends included; none if the last is below the first. */
public record OffsetRange(int first, int last) {}
