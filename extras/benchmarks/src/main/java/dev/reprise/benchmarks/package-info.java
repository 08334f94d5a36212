/** Reprise beside GNU libhistory and JLine, on the same data in one run. */
@NullMarked
package dev.reprise.benchmarks;

import org.jspecify.annotations.NullMarked;
