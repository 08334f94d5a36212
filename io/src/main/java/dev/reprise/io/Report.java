package dev.reprise.io;

import io.vavr.collection.List;

/**
 * What a file operation did.
 *
 * @param format the format that the file was read or written in
 * @param read how many entries the file gave the history, including any that its limit left out
 * @param written how many entries went into the file
 * @param removed how many entries a deletion, such as {@link HistoryFile#removeIf}, took out of it; 0 for a truncation
 * @param warnings the first hundred problems that did not stop it, then one that counts the rest
 */
public record Report(Format format, int read, int written, int removed, List<Warning> warnings) {}
