/** The I/O of saving. Start at {@code StoreSync}, which drives the protocol through a backend for each kind of store. */
@NullMarked
package dev.reprise.io.internal.sync;

import org.jspecify.annotations.NullMarked;
