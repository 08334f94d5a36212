package dev.reprise.internal.diff;

/** The offsets between two pairs, which have no partner: from one up to another on the left side, and on the right. */
public record Gap(int from, int to, int rightFrom, int rightTo) {}
