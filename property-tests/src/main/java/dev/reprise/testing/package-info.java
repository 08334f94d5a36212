/** jqwik generators and laws. Start at {@link dev.reprise.testing.Generators}. */
@NullMarked
package dev.reprise.testing;

import org.jspecify.annotations.NullMarked;
