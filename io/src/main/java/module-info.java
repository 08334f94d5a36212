/** History files: GNU and bash, zsh, fish, JLine and ten more. */
@SuppressWarnings("module") // The siblings are built later.
module dev.reprise.io {
    requires transitive dev.reprise;
    requires static com.google.errorprone.annotations;
    requires static org.jspecify;

    exports dev.reprise.io;
    exports dev.reprise.io.internal.keys to
            dev.reprise.jdbc;
    exports dev.reprise.io.internal.adapter to
            dev.reprise.jline;
    exports dev.reprise.io.internal.sync to
            dev.reprise.jline;
}
