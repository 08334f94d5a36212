/** From a typed line to its AST. Start at {@link dev.reprise.parser.Syntax}. */
@NullMarked
package dev.reprise.parser;

import org.jspecify.annotations.NullMarked;
