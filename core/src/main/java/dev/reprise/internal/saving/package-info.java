/** All that a history has for saving: a queue of evicted entries, and a value that it carries and cannot read. */
@NullMarked
package dev.reprise.internal.saving;

import org.jspecify.annotations.NullMarked;
