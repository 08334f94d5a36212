package dev.reprise.internal.secrets;

/** How much reason a name or a position gives to expect a credential. The less, the more the value must look like one. */
enum Hint {
    NONE,
    /** Only a value that looks generated counts. */
    FAINT,
    /** Only one that looks like a password. */
    WEAK,
    /** Any but a plain word. */
    LIKELY,
    /** Any that is written out. */
    STRONG;

    Hint atMost(Hint other) {
        return compareTo(other) <= 0 ? this : other;
    }
}
