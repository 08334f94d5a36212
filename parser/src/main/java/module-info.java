/** History expansion syntax: settings, grammar, AST and word splitting. */
module dev.reprise.parser {
    requires transitive io.vavr;
    requires static transitive org.jspecify;

    exports dev.reprise.parser;
}
