/** Finds which entries of two storages are the same ones. */
@NullMarked
package dev.reprise.internal.diff;

import org.jspecify.annotations.NullMarked;
