package dev.reprise.compatibility;

import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Try;
import java.lang.module.ModuleDescriptor.Exports;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Modifier;
import java.nio.file.Path;

/**
 * What the modules of one build offer to users.
 *
 * @param exports the packages that are exported to everyone
 * @param classNames of all classes in the modules, internal ones too
 */
record Api(Set<String> exports, Set<String> classNames, ClassLoader loader) {
    static Api of(ClassPath modules, ClassPath others) {
        Set<String> exports = HashSet.ofAll(ModuleFinder.of(modules.entries().toJavaArray(Path[]::new))
                        .findAll())
                .flatMap(module -> module.descriptor().exports())
                .filter(export -> !export.isQualified())
                .map(Exports::source);
        if (exports.isEmpty()) {
            throw new IllegalArgumentException("nothing is exported by " + modules.entries());
        }
        return new Api(
                exports, modules.classNames().toSet(), modules.plus(others).newLoader());
    }

    /** Whether users can reach a member or a nested type with these modifiers. */
    static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    Class<?> load(String name) {
        return Try.<Class<?>>of(() -> Class.forName(name, false, loader)).get();
    }

    boolean has(String className) {
        return classNames.contains(className) && isExported(load(className));
    }

    List<Class<?>> types() {
        return classNames.filter(this::has).toList().sorted().map(this::load);
    }

    private boolean isExported(Class<?> type) {
        Class<?> outer = type.getEnclosingClass();
        return isVisible(type.getModifiers())
                && (outer == null ? exports.contains(type.getPackageName()) : isExported(outer));
    }
}
