/** History files: GNU and bash, zsh, fish, JLine and nine more. */
module dev.reprise.io {
    requires transitive dev.reprise;

    exports dev.reprise.io;
}
