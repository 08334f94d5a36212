/** History expansion syntax: settings, grammar, AST and word splitting. */
@SuppressWarnings("module") // The siblings are built later.
module dev.reprise.parser {
    requires transitive io.vavr;
    requires static org.jspecify;

    exports dev.reprise.parser;
    exports dev.reprise.parser.internal to
            dev.reprise,
            dev.reprise.io,
            dev.reprise.jdbc,
            dev.reprise.jline;
}
