/** The immutable history, its searches and the expansion interpreter. */
module dev.reprise {
    requires transitive dev.reprise.parser;

    exports dev.reprise;
}
