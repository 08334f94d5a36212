package dev.reprise.jdbc;

import io.vavr.collection.List;
import io.vavr.control.Option;
import java.sql.SQLException;
import java.sql.Wrapper;

/** Finds classes of Spring and of the drivers, which this module does not depend on, behind JDBC's wrappers. */
final class Wrappers {
    private Wrappers() {}

    /** The class of a name, if an object is one or wraps one. */
    static Option<Class<?>> find(Wrapper object, String className) {
        List<ClassLoader> loaders = List.of(
                object.getClass().getClassLoader(),
                Thread.currentThread().getContextClassLoader(),
                Wrappers.class.getClassLoader());
        for (ClassLoader loader : loaders) {
            try {
                Class<?> type = Class.forName(className, false, loader);
                if (type.isInstance(object) || object.isWrapperFor(type)) {
                    return Option.some(type);
                }
            } catch (ClassNotFoundException | LinkageError | SQLException | RuntimeException unknown) {
                // Many a wrapper throws rather than answers.
            }
        }
        return Option.none();
    }
}
