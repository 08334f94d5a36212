package dev.reprise.compatibility;

import io.vavr.collection.Set;

/** Prints the types that japicmp must exclude: it takes any public class for API, even in a hidden class or package. */
final class InternalTypes {
    private InternalTypes() {}

    /** Takes three class paths: the release's jars, today's, and the libraries. */
    public static void main(String[] arguments) {
        ClassPath libraries = ClassPath.parse(arguments[2]);
        Api released = Api.of(ClassPath.parse(arguments[0]), libraries);
        Api today = Api.of(ClassPath.parse(arguments[1]), libraries);
        System.out.println(in(released)
                .union(in(today))
                .filter(name -> !released.has(name))
                .mkString(";"));
    }

    private static Set<String> in(Api api) {
        return api.classNames()
                .filter(name -> !api.has(name) && Api.isVisible(api.load(name).getModifiers()));
    }
}
