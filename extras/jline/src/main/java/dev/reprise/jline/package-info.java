/** Reprise in JLine. Start at {@link dev.reprise.jline.JLineAdapter}. */
@NullMarked
package dev.reprise.jline;

import org.jspecify.annotations.NullMarked;
