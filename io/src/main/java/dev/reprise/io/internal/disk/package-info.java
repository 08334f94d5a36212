/** Locks, appends, atomic rewrites and reading in pieces. It may use the format package. */
@NullMarked
package dev.reprise.io.internal.disk;

import org.jspecify.annotations.NullMarked;
