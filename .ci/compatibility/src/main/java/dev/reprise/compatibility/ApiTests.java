package dev.reprise.compatibility;

import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Try;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/**
 * Copies a release's compiled tests without those that {@linkplain InternalUse use internals}. Skipping them would not do:
 * once an internal class has moved, a test class that still names it may not even load.
 */
final class ApiTests {
    private ApiTests() {}

    /** Takes the class paths of the release's jars and of its libraries, the folder of tests, and one for the copy. */
    public static void main(String[] arguments) throws IOException {
        List<String> leftOut = copy(
                ClassPath.parse(arguments[0]),
                ClassPath.parse(arguments[1]),
                Path.of(arguments[2]),
                Path.of(arguments[3]));
        System.out.println(leftOut.size() + " test methods use internals, and are left out");
        leftOut.groupBy(name -> name.substring(0, name.lastIndexOf('.')))
                .forEach((type, methods) -> System.out.println("  " + methods.size() + " of " + type));
    }

    /** Returns the test methods that it has left out. */
    static List<String> copy(ClassPath jars, ClassPath libraries, Path from, Path to) throws IOException {
        ClassPath folder = ClassPath.of(from);
        List<ClassNode> tests = folder.files().filter(ApiTests::isClass).map(file -> read(from.resolve(file)));
        Set<Symbol> unwanted = InternalUse.among(tests, Api.of(jars, libraries.plus(folder)));
        for (String resource : folder.files().filter(file -> !isClass(file))) {
            write(to.resolve(resource), Files.readAllBytes(from.resolve(resource)));
        }
        for (ClassNode test : tests.filter(test -> !unwanted.contains(Symbol.ofClass(test.name)))) {
            write(to.resolve(test.name + ".class"), without(unwanted, test));
        }
        return tests.flatMap(ApiTests::testMethods)
                .filter(unwanted::contains)
                .map(method -> method.type() + "." + method.name());
    }

    private static boolean isClass(String file) {
        return file.endsWith(".class");
    }

    private static List<Symbol> testMethods(ClassNode test) {
        return List.ofAll(test.methods)
                .filter(method -> InternalUse.annotations(method)
                        .exists(annotation -> annotation.desc.matches(".*(Test|TestFactory|/Property|/Example);")))
                .map(method -> Symbol.ofMember(test.name, method.name, method.desc));
    }

    private static byte[] without(Set<Symbol> unwanted, ClassNode test) {
        var copy = new ClassNode();
        test.accept(copy);
        copy.methods.removeIf(method -> unwanted.contains(Symbol.ofMember(test.name, method.name, method.desc)));
        copy.fields.removeIf(field -> unwanted.contains(Symbol.ofMember(test.name, field.name, field.desc)));
        copy.innerClasses.removeIf(inner -> unwanted.contains(Symbol.ofClass(inner.name)));
        var writer = new ClassWriter(0);
        copy.accept(writer);
        return writer.toByteArray();
    }

    private static ClassNode read(Path file) {
        var node = new ClassNode();
        new ClassReader(Try.of(() -> Files.readAllBytes(file)).get()).accept(node, 0);
        return node;
    }

    private static void write(Path file, byte[] content) throws IOException {
        Files.createDirectories(file.getParent());
        Files.write(file, content);
    }
}
