/** What the JLine adapter may ask of a store. */
@NullMarked
package dev.reprise.io.internal.adapter;

import org.jspecify.annotations.NullMarked;
