/** What a prompt does about the secrets that are typed at it. The adapter and the command both use it. */
@NullMarked
package dev.reprise.jline.internal;

import org.jspecify.annotations.NullMarked;
