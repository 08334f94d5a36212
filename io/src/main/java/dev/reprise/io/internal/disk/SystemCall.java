package dev.reprise.io.internal.disk;

import java.io.IOException;

/** A step that can be made again after it has failed. */
@FunctionalInterface
interface SystemCall<R> {
    R make() throws IOException;
}
