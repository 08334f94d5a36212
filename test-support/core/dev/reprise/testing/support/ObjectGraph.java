package dev.reprise.testing.support;

import io.vavr.control.Try;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;

/** Everything that an object keeps alive. Of the JDK's classes it looks into only collections and atomic references. */
public final class ObjectGraph {
    private final Set<Object> objects = Collections.newSetFromMap(new IdentityHashMap<>());

    public ObjectGraph(Object root) {
        var open = new ArrayDeque<>(List.of(root));
        while (!open.isEmpty()) {
            Object object = open.pop();
            if (objects.add(object)) {
                parts(object).filter(Objects::nonNull).forEach(open::push);
            }
        }
    }

    public boolean holdsText(String text) {
        return objects.stream().anyMatch(object -> object instanceof String string && string.contains(text));
    }

    /** How many of the strings start with a text. */
    public long count(String prefix) {
        return objects.stream()
                .filter(object -> object instanceof String string && string.startsWith(prefix))
                .count();
    }

    /** One for each object, and one for each element of an array. */
    public long weight() {
        return objects.stream()
                .mapToLong(object -> object.getClass().isArray() ? 1L + Array.getLength(object) : 1)
                .sum();
    }

    private static Stream<?> parts(Object object) {
        if (object instanceof Object[] array) {
            return Stream.of(array);
        }
        if (object instanceof AtomicReference<?> reference) {
            return Stream.ofNullable(reference.get());
        }
        if (object.getClass().getModule().isNamed()) {
            return object instanceof Map<?, ?> map
                    ? Stream.concat(map.keySet().stream(), map.values().stream())
                    : object instanceof java.util.Collection<?> all ? all.stream() : Stream.empty();
        }
        return Stream.<Class<?>>iterate(
                        object.getClass(), type -> !type.getModule().isNamed(), Class::getSuperclass)
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .filter(field -> !Modifier.isStatic(field.getModifiers())
                        && !field.getType().isPrimitive())
                .map(field -> valueOf(field, object));
    }

    private static Object valueOf(Field field, Object object) {
        field.setAccessible(true);
        return Try.of(() -> field.get(object)).get();
    }
}
