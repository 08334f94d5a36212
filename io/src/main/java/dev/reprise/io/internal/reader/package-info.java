/** What the JLine adapter may ask of a store. */
@NullMarked
package dev.reprise.io.internal.reader;

import org.jspecify.annotations.NullMarked;
