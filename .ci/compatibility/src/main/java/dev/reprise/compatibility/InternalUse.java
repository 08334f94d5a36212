package dev.reprise.compatibility;

import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The rule that tells a test of internals from a test of the API. A class or member of a release is internal if a user
 * cannot name it. Test code uses internals if it names something internal, or needs test code that does. Its own package
 * does not count, since tests are filed by the code that they exercise. The rule is applied to each method, so a class that
 * mixes both sorts keeps its tests of the API.
 */
final class InternalUse {
    private final Api api;
    private final List<ClassNode> tests;
    private final Set<String> testNames;

    private InternalUse(Api api, List<ClassNode> tests) {
        this.api = api;
        this.tests = tests;
        this.testNames = tests.map(test -> Symbol.ofClass(test.name).type()).toSet();
    }

    /** The test classes and their members that use internals. The API's loader must see the tests. */
    static Set<Symbol> among(List<ClassNode> tests, Api api) {
        return new InternalUse(api, tests).users();
    }

    static List<AnnotationNode> annotations(MethodNode method) {
        return orEmpty(method.visibleAnnotations)
                .appendAll(
                        method.visibleParameterAnnotations == null
                                ? List.empty()
                                : List.of(method.visibleParameterAnnotations).flatMap(InternalUse::orEmpty));
    }

    private Set<Symbol> users() {
        Map<Symbol, Set<Symbol>> needs = tests.flatMap(this::needs).toMap(pair -> pair);
        Set<Symbol> internals = needs.values().toSet().flatMap(needed -> needed).filter(this::isInternal);
        return spread(internals, needs).filter(needs::containsKey);
    }

    private static Set<Symbol> spread(Set<Symbol> found, Map<Symbol, Set<Symbol>> needs) {
        Set<Symbol> more = found.addAll(
                needs.filterValues(needed -> needed.exists(found::contains)).keySet());
        return more.size() == found.size() ? found : spread(more, needs);
    }

    /** What a class and each of its members cannot do without. */
    private List<Tuple2<Symbol, Set<Symbol>>> needs(ClassNode test) {
        return List.ofAll(test.methods)
                .map(method -> Tuple.of(
                        Symbol.ofMember(test.name, method.name, method.desc),
                        Mentions.in(test, method::accept).map(this::resolve).addAll(providers(test, method))))
                .appendAll(List.ofAll(test.fields)
                        .map(field -> Tuple.of(
                                Symbol.ofMember(test.name, field.name, field.desc), Mentions.in(test, field::accept))))
                .append(Tuple.of(Symbol.ofClass(test.name), needsOfClass(test)));
    }

    private Set<Symbol> needsOfClass(ClassNode test) {
        return Mentions.in(
                        test,
                        visitor -> orEmpty(test.visibleAnnotations)
                                .forEach(annotation ->
                                        annotation.accept(visitor.visitAnnotation(annotation.desc, true))))
                .add(Symbol.ofClass(test.nestHostClass == null ? test.name : test.nestHostClass))
                .addAll(List.ofAll(test.methods)
                        .filter(method -> runsUnnamed(test, method))
                        .map(method -> Symbol.ofMember(test.name, method.name, method.desc)));
    }

    /** Initializers, set-up and overrides run although no test names them. */
    private boolean runsUnnamed(ClassNode test, MethodNode method) {
        return method.name.startsWith("<")
                || annotations(method).exists(annotation -> annotation.desc.matches(".*/(Before|After)\\w+;"))
                || (!method.name.startsWith("lambda$")
                        && Declaration.find(load(test), method.name, method.desc)
                                        .size()
                                > 1);
    }

    /** {@code MethodSource} and {@code ForAll} name a method in a string. By default the former takes the test's name. */
    private List<Symbol> providers(ClassNode test, MethodNode method) {
        List<Object> names = annotations(method)
                .filter(annotation -> annotation.desc.matches(".*/(MethodSource|FieldSource|ForAll|From);"))
                .flatMap(annotation -> annotation.values == null ? List.<Object>of(method.name) : annotation.values)
                .flatMap(value -> value instanceof Iterable<?> several ? several : List.of(value));
        return names.isEmpty()
                ? List.empty()
                : Declaration.allIn(load(test))
                        .map(Declaration::symbol)
                        .filter(member -> names.contains(member.name()));
    }

    /** A call names the class of its receiver, which may only inherit the member. */
    private Symbol resolve(Symbol symbol) {
        return symbol.isClass() || !testNames.contains(symbol.type())
                ? symbol
                : declarations(symbol).headOption().fold(() -> symbol, Declaration::symbol);
    }

    private boolean isInternal(Symbol symbol) {
        return api.classNames().contains(symbol.type())
                && (symbol.isClass()
                        ? !api.has(symbol.type())
                        : !Api.isVisible(declarations(symbol).head().modifiers()));
    }

    private List<Declaration> declarations(Symbol member) {
        return Declaration.find(api.load(member.type()), member.name(), member.descriptor());
    }

    private Class<?> load(ClassNode test) {
        return api.load(Symbol.ofClass(test.name).type());
    }

    private static List<AnnotationNode> orEmpty(@Nullable Iterable<AnnotationNode> annotations) {
        return annotations == null ? List.empty() : List.ofAll(annotations);
    }
}
