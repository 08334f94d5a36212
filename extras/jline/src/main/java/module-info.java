/** A Reprise history and expansion for a JLine {@code LineReader}. */
module dev.reprise.jline {
    requires transitive dev.reprise.io;
    requires transitive org.jline.reader;
    requires static com.google.errorprone.annotations;
    requires static org.jspecify;

    exports dev.reprise.jline;
}
