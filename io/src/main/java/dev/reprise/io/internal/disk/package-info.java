/** Locks, appends, atomic rewrites and reading in pieces. It may use the records package. */
@NullMarked
package dev.reprise.io.internal.disk;

import org.jspecify.annotations.NullMarked;
