package dev.reprise.jline;

import org.jline.reader.impl.LineReaderImpl;

/** JLine makes some calls for more than one reason, and does not say which. */
final class Caller {
    private Caller() {}

    /** Whether the method that asks was called by a method of the reader. A stack walker would slow the first prompt. */
    static boolean isReaders(String method) {
        StackTraceElement[] frames = new Throwable().getStackTrace();
        return frames.length > 2
                && frames[2].getMethodName().equals(method)
                && frames[2].getClassName().equals(LineReaderImpl.class.getName());
    }
}
