package dev.reprise.io.internal.sync;

import dev.reprise.io.internal.disk.OpenFile;
import java.io.IOException;

/**
 * Where the reading of a file stopped.
 *
 * @param offset how many bytes were read
 * @param line the number of the next line
 * @param checksum of the last bytes before the offset, which tells a rewrite in place
 * @param endsLine false if the last line was unfinished, so that more bytes could change it
 * @param newestSecond the latest time of any entry that was read
 * @param identity of the file, up to the offset
 */
record FileBookmark(long offset, long line, long checksum, boolean endsLine, long newestSecond, String identity) {
    static final FileBookmark BEGINNING = new FileBookmark(0, 1, 0, true, Long.MIN_VALUE, "");

    static FileBookmark in(OpenFile file, long offset, long line, long newestSecond) throws IOException {
        boolean endsLine = offset < file.size || file.endsLine();
        return new FileBookmark(offset, line, file.checksum(offset), endsLine, newestSecond, file.identity(offset));
    }

    static FileBookmark parse(String text) {
        String[] fields = text.split(" ", 6);
        return text.isEmpty()
                ? BEGINNING
                : new FileBookmark(
                        Long.parseLong(fields[0]),
                        Long.parseLong(fields[1]),
                        Long.parseLong(fields[2]),
                        Boolean.parseBoolean(fields[3]),
                        Long.parseLong(fields[4]),
                        fields[5]);
    }

    String text() {
        return offset + " " + line + " " + checksum + " " + endsLine + " " + newestSecond + " " + identity;
    }

    /** Whether the file still starts with the bytes that were read. */
    boolean holdsIn(OpenFile file) throws IOException {
        return offset <= file.size && identity.equals(file.identity(offset)) && checksum == file.checksum(offset);
    }
}
