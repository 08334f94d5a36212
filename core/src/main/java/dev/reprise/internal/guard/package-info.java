/** What a prompt does about the secrets that are typed at it. */
@NullMarked
package dev.reprise.internal.guard;

import org.jspecify.annotations.NullMarked;
