package dev.reprise.parser.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Marks a method, or all those of a type, whose result is its whole effect. Error Prone and IntelliJ know the annotation by
 * its simple name, so it needs no library.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface CheckReturnValue {}
