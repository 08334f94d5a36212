/** What every format is detected, read and written through: scanning, encoding and checks. It names no format's class. */
@NullMarked
package dev.reprise.io.internal.records;

import org.jspecify.annotations.NullMarked;
