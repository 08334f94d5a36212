/** Which entries of a shared history are one user's own. */
@NullMarked
package dev.reprise.internal.users;

import org.jspecify.annotations.NullMarked;
