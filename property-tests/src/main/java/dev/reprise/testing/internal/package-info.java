/** What jqwik and the project's own comparisons against GNU need, and users do not. It is not exported. */
@NullMarked
package dev.reprise.testing.internal;

import org.jspecify.annotations.NullMarked;
