/** What the generators share with the project's own comparisons against GNU. It is not exported. */
@NullMarked
package dev.reprise.testing.internal;

import org.jspecify.annotations.NullMarked;
