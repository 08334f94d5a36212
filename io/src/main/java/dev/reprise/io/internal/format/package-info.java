/** One file for each format, with detection and encodings. It works on bytes, and may not use the file system. */
@NullMarked
package dev.reprise.io.internal.format;

import org.jspecify.annotations.NullMarked;
