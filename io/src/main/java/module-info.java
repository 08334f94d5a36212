/** History files: GNU and bash, zsh, fish, JLine, libedit and psql. */
module dev.reprise.io {
    requires transitive dev.reprise;

    exports dev.reprise.io;
}
