/** How the key of a store's row is spelt. The database store uses it too. */
@NullMarked
package dev.reprise.io.internal.keys;

import org.jspecify.annotations.NullMarked;
