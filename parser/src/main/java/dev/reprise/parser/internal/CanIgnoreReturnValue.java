package dev.reprise.parser.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Exempts a method from the {@link CheckReturnValue} around it. It too is known by its simple name. */
@Target(ElementType.METHOD)
public @interface CanIgnoreReturnValue {}
