/** From an AST to text. It sees the entries only through {@code EntryView}, and never a {@code History}. */
@NullMarked
package dev.reprise.internal.interpreter;

import org.jspecify.annotations.NullMarked;
