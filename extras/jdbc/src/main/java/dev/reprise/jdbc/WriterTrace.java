package dev.reprise.jdbc;

/**
 * What a reader has had from one writer. A key is a writer's name, a colon and a number that mostly rises, so
 * one row stands for all of a writer's others.
 *
 * @param name a hash, which is of the whole key if that has another form
 * @param serial the highest that was read
 * @param position that of the row with that serial
 * @param upTo that of its last row, or where a restore has cut the database back to
 */
record WriterTrace(int name, long serial, long position, long upTo) {
    static WriterTrace of(StoredRow row) {
        String token = row.token();
        int colon = token.lastIndexOf(':');
        try {
            long serial = Long.parseLong(token, colon + 1, token.length(), 10);
            return new WriterTrace(token.substring(0, colon + 1).hashCode(), serial, row.position(), row.position());
        } catch (NumberFormatException foreign) {
            return new WriterTrace(token.hashCode(), 0, row.position(), row.position());
        }
    }

    WriterTrace then(WriterTrace next) {
        WriterTrace highest = next.serial >= serial ? next : this;
        return new WriterTrace(name, highest.serial, highest.position, Math.max(upTo, next.upTo));
    }

    /** A key can come again at another position, as by a second import, and is then a new row. */
    boolean standsFor(WriterTrace row) {
        return row.serial == serial
                ? row.position == position
                : row.serial < serial && row.position <= Math.max(position, upTo);
    }
}
