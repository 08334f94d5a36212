/** Small complete programs that use Reprise. */
@NullMarked
package dev.reprise.examples;

import org.jspecify.annotations.NullMarked;
