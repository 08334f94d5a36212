/** Finds credentials in a line. */
@NullMarked
package dev.reprise.internal.secrets;

import org.jspecify.annotations.NullMarked;
