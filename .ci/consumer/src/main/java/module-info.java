module app {
    requires dev.reprise.jline;
    requires dev.reprise.testing;
}
