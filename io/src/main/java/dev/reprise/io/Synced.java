package dev.reprise.io;

/**
 * The result of a sync.
 *
 * @param position what to give to the next one
 * @param report how many entries were taken in and appended, and the warnings
 */
public record Synced(SyncPosition position, Report report) {}
