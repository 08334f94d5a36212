/** From a tree back to text. The core needs more of it than users do, to word errors. */
@NullMarked
package dev.reprise.parser.internal;

import org.jspecify.annotations.NullMarked;
