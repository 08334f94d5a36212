/** The one way in to what the public classes hide, for the other modules of Reprise. */
@NullMarked
package dev.reprise.internal;

import org.jspecify.annotations.NullMarked;
