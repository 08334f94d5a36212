/** What the sibling modules need of the parser, and users do not. */
@NullMarked
package dev.reprise.parser.internal;

import org.jspecify.annotations.NullMarked;
