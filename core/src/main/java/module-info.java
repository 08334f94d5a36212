/** The immutable history, its searches and the expansion interpreter. */
@SuppressWarnings("module") // The siblings are built later.
module dev.reprise {
    requires transitive dev.reprise.parser;
    requires static com.google.errorprone.annotations;
    requires static org.jspecify;

    exports dev.reprise;
    exports dev.reprise.internal to
            dev.reprise.io,
            dev.reprise.jline;
    exports dev.reprise.internal.ids to
            dev.reprise.io,
            dev.reprise.jline;
    exports dev.reprise.internal.saving to
            dev.reprise.io,
            dev.reprise.jline;
    exports dev.reprise.internal.storage to
            dev.reprise.io,
            dev.reprise.jline;
}
