/** History expansion syntax: settings, grammar, AST and word splitting. */
@SuppressWarnings("module") // Its sibling is built later.
module dev.reprise.parser {
    requires transitive io.vavr;
    requires static com.google.errorprone.annotations;
    requires static org.jspecify;

    exports dev.reprise.parser;
    exports dev.reprise.parser.internal to
            dev.reprise;
}
