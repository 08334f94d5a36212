/** The persistent vector of entries and its search index. It may use only ids, and plain values such as {@code Entry}. */
@NullMarked
package dev.reprise.internal.storage;

import org.jspecify.annotations.NullMarked;
