module app {
    requires dev.reprise.jline;
    requires dev.reprise.jdbc;
    requires dev.reprise.testing;
    requires org.xerial.sqlitejdbc;
}
