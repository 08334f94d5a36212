package dev.reprise.compatibility;

import io.vavr.collection.List;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;

/**
 * Finds the breaks that japicmp lets pass. Most are additions: they link, but a {@code switch}, a record pattern or an
 * implementation that was complete no longer is.
 */
final class ShapeCheck {
    private ShapeCheck() {}

    /** Takes three class paths: the release's jars, today's, and the libraries. */
    public static void main(String[] arguments) {
        ClassPath libraries = ClassPath.parse(arguments[2]);
        Api released = Api.of(ClassPath.parse(arguments[0]), libraries);
        List<String> breaks = breaks(released, Api.of(ClassPath.parse(arguments[1]), libraries));
        breaks.forEach(System.out::println);
        System.out.println(released.types().size() + " released types, " + breaks.size() + " changes of shape");
        System.exit(breaks.isEmpty() ? 0 : 1);
    }

    static List<String> breaks(Api released, Api today) {
        return released.types()
                .flatMap(type -> today.has(type.getName())
                        ? changes(type, today.load(type.getName())).map(change -> type.getCanonicalName() + change)
                        : List.of(type.getCanonicalName() + " is no longer exported"));
    }

    private static List<String> changes(Class<?> old, Class<?> now) {
        if (old.isEnum()) {
            return ordered("enum constant", constants(old), constants(now));
        }
        if (old.isRecord()) {
            return ordered("record component", components(old), components(now));
        }
        if (Modifier.isFinal(old.getModifiers())) {
            return List.empty();
        }
        if (old.isSealed()) {
            return now.isSealed()
                    ? subtypes(now).removeAll(subtypes(old)).map(subtype -> " has a new permitted subtype, " + subtype)
                    : List.of(" is no longer sealed");
        }
        return now.isSealed()
                ? List.of(" is now sealed")
                : added("abstract method", abstractMethods(old), abstractMethods(now));
    }

    private static List<String> ordered(String kind, List<String> old, List<String> now) {
        List<String> added = added(kind, old, now);
        return now.retainAll(old).equals(old)
                ? added
                : added.append(" has lost or reordered its " + kind + "s: " + now.mkString(", "));
    }

    private static List<String> added(String kind, List<String> old, List<String> now) {
        return now.removeAll(old).map(name -> "." + name + " is a new " + kind);
    }

    private static List<String> constants(Class<?> type) {
        return List.of(type.getDeclaredFields()).filter(Field::isEnumConstant).map(Field::getName);
    }

    private static List<String> components(Class<?> type) {
        return type.isRecord() ? List.of(type.getRecordComponents()).map(RecordComponent::getName) : List.empty();
    }

    private static List<String> subtypes(Class<?> type) {
        return List.of(type.getPermittedSubclasses()).map(Class::getName);
    }

    private static List<String> abstractMethods(Class<?> type) {
        return List.of(type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(ShapeCheck::signature)
                .sorted();
    }

    private static String signature(Method method) {
        return List.of(method.getParameterTypes()).map(Class::getTypeName).mkString(method.getName() + "(", ", ", ")");
    }
}
