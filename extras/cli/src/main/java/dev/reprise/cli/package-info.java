/** The {@code reprise} command. Its flags and output are an API; its classes are not. */
@NullMarked
package dev.reprise.cli;

import org.jspecify.annotations.NullMarked;
