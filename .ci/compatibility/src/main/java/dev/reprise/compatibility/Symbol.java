package dev.reprise.compatibility;

/**
 * A class, or a field or method as the class file names it.
 *
 * @param type the binary name of the class
 * @param name empty for the class itself, like the descriptor
 */
record Symbol(String type, String name, String descriptor) {
    static Symbol ofClass(String internalName) {
        return ofMember(internalName, "", "");
    }

    static Symbol ofMember(String internalName, String name, String descriptor) {
        return new Symbol(internalName.replace('/', '.'), name, descriptor);
    }

    boolean isClass() {
        return name.isEmpty();
    }
}
