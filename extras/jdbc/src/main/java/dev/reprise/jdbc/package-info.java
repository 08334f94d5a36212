/** Histories in a database. Start at {@link dev.reprise.jdbc.JdbcStore}. */
@NullMarked
package dev.reprise.jdbc;

import org.jspecify.annotations.NullMarked;
