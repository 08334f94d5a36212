/** The I/O of saving. {@code StoreSync} asks a history's ledger what to send, and gives it the store's answer. */
@NullMarked
package dev.reprise.io.internal.sync;

import org.jspecify.annotations.NullMarked;
