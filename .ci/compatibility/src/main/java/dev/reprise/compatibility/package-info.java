/** Checks that today's jars keep the promises of a release. */
@NullMarked
package dev.reprise.compatibility;

import org.jspecify.annotations.NullMarked;
