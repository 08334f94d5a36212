package dev.reprise.compatibility;

/** Prints the types that japicmp must exclude: it takes any public class for API, even in a hidden class or package. */
final class InternalTypes {
    private InternalTypes() {}

    /** Takes the class paths of the release's jars and of its libraries. */
    public static void main(String[] arguments) {
        Api api = Api.of(ClassPath.parse(arguments[0]), ClassPath.parse(arguments[1]));
        System.out.println(api.classNames()
                .filter(name -> !api.has(name) && Api.isVisible(api.load(name).getModifiers()))
                .mkString(";"));
    }
}
