package dev.reprise.jdbc;

import dev.reprise.io.internal.keys.RowKey;

/**
 * What a reader has had from one writer. The serials of its {@link RowKey}s mostly rise, so one
 * row stands for all of a writer's others.
 *
 * @param name a hash, which is of the whole key if that has another form
 * @param serial the highest that was read
 * @param position that of the row with that serial
 * @param upTo that of its last row, or where a restore has cut the database back to
 */
record WriterTrace(int name, long serial, long position, long upTo) {
    static WriterTrace of(StoredRow row) {
        RowKey key = RowKey.parse(row.token()).getOrElse(() -> new RowKey(row.token(), 0));
        return new WriterTrace(key.stem().hashCode(), key.serial(), row.position(), row.position());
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
