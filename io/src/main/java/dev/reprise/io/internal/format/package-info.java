/** The formats, one to a file, and the syntax that some of them share. */
@NullMarked
package dev.reprise.io.internal.format;

import org.jspecify.annotations.NullMarked;
