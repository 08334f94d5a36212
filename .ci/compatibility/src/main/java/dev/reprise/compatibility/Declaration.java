package dev.reprise.compatibility;

import io.vavr.collection.List;
import java.lang.reflect.Member;
import org.objectweb.asm.Type;

/** A field, method or constructor, in the class that declares it. */
record Declaration(Symbol symbol, int modifiers) {
    /** What a name can mean in a class: its own member first, and then those that it inherits or overrides. */
    static List<Declaration> find(Class<?> type, String name, String descriptor) {
        return allIn(type)
                .filter(found -> found.symbol.name().equals(name)
                        && found.symbol.descriptor().equals(descriptor));
    }

    static List<Declaration> allIn(Class<?> type) {
        return hierarchy(type).flatMap(Declaration::ownOf);
    }

    private static List<Class<?>> hierarchy(Class<?> type) {
        List<Class<?>> parents = List.of(type.getInterfaces());
        return (type.getSuperclass() == null ? parents : parents.prepend(type.getSuperclass()))
                .flatMap(Declaration::hierarchy)
                .prepend(type);
    }

    private static List<Declaration> ownOf(Class<?> type) {
        return List.of(type.getDeclaredMethods())
                .map(method -> of(method, method.getName(), Type.getMethodDescriptor(method)))
                .appendAll(List.of(type.getDeclaredConstructors())
                        .map(constructor -> of(constructor, "<init>", Type.getConstructorDescriptor(constructor))))
                .appendAll(List.of(type.getDeclaredFields())
                        .map(field -> of(field, field.getName(), Type.getDescriptor(field.getType()))));
    }

    private static Declaration of(Member member, String name, String descriptor) {
        return new Declaration(
                new Symbol(member.getDeclaringClass().getName(), name, descriptor), member.getModifiers());
    }
}
