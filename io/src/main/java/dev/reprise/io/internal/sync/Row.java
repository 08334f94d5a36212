package dev.reprise.io.internal.sync;

import dev.reprise.Entry;
import io.vavr.control.Option;

/**
 * An entry with the name under which a store keeps it.
 *
 * @param token unique among all entries; empty for a store that keeps none
 * @param entry none if it was deleted
 */
public record Row<D>(String token, Option<Entry<D>> entry) {}
