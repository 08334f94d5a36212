/** The state behind a {@code SharedHistory}, on which {@code io} keeps its accounts. It may use storage and {@code History}. */
@NullMarked
package dev.reprise.internal.sharing;

import org.jspecify.annotations.NullMarked;
