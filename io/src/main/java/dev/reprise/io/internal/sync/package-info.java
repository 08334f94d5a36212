/** What is saved, and what is new. It may use the disk and format packages. */
@NullMarked
package dev.reprise.io.internal.sync;

import org.jspecify.annotations.NullMarked;
