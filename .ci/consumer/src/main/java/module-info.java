module app {
    requires dev.reprise.jline;
    requires dev.reprise.jdbc;
    requires dev.reprise.testing;
    requires com.fasterxml.jackson.databind;
    requires org.xerial.sqlitejdbc;
}
