/** Matching, ranking and globs. It may use storage and plain values. */
@NullMarked
package dev.reprise.internal.search;

import org.jspecify.annotations.NullMarked;
