package dev.reprise.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.List;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiTestsTest {
    private static final Map<String, String> RELEASE = Map.of(
            "module-info.java", "module m { exports p; }",
            "A.java", "package p; public class A { public static int answer() { return 1; } static void hidden() {} }",
            "Hidden.java", "package p; class Hidden { public static class Nested {} }",
            "Moved.java", "package p.internal; public class Moved extends RuntimeException {}");

    /** The internals are gone, and a result has changed. */
    private static final Map<String, String> TODAY =
            Map.of("A.java", "package p; public class A { public static int answer() { return 2; } }");

    private static final Map<String, String> TESTS = Map.of(
            "InsideTest.java", """
            package p.internal;

            import org.junit.jupiter.api.*;

            class InsideTest {
                @Test void passes() { support.Helper.answer(); }
                @Test void neighbour() { new Moved(); }
                @Test void throughSupport() { support.Helper.moved(); }
                @Test @Tag("slow") void slow() {}
            }
            """,
            "Helper.java", """
            package support;

            public class Helper {
                public static int answer() { return p.A.answer(); }
                public static Object moved() { return new p.internal.Moved(); }
            }
            """,
            "Tests.java", """
            package p;

            import java.util.function.Consumer;
            import java.util.stream.Stream;
            import org.junit.jupiter.api.*;
            import org.junit.jupiter.params.ParameterizedTest;
            import org.junit.jupiter.params.provider.*;
            import p.internal.Moved;

            abstract class Fixture {
                Moved unused;
                Object helper() { return new Moved(); }
                int answer() { return A.answer(); }
            }

            class MixedTest extends Fixture {
                @Test void passes() { Runnable call = () -> answer(); call.run(); }
                @ParameterizedTest @ValueSource(ints = {1, 2}) void cases(int n) { Assertions.assertEquals(n, answer()); }

                @Test void catches() { try { answer(); } catch (Moved e) {} }
                @Test void lambda() { Consumer<Moved> take = moved -> {}; }
                @Test void inherited() { helper(); }
                @Test void hiddenMethod() { A.hidden(); }
                @Test void hiddenClass() { new Hidden.Nested(); }
                @Test void anonymous() { new Thread() { public void run() { A.hidden(); } }.run(); }
                @ParameterizedTest @MethodSource("source") void provided(Object any) {}
                static Stream<Object> source() { return Stream.of(new Moved()); }

                @Nested class Kept { @Test void passes() { answer(); } }
                @Nested class SetUp { @BeforeEach void before() { helper(); } @Test void any() {} }
            }
            """);

    @TempDir
    Path folder;

    @Test
    void theTestsOfTheApiRunAfterTheInternalsHaveMoved() throws IOException {
        String junit = System.getProperty("java.class.path");
        Path release = Sources.compile(folder.resolve("release"), "", RELEASE);
        Path tests = Sources.compile(folder.resolve("tests"), release + File.pathSeparator + junit, TESTS);
        Path copy = folder.resolve("copy");

        assertThat(ApiTests.copy(ClassPath.of(release), ClassPath.parse(junit), tests, copy))
                .containsExactlyInAnyOrder(
                        "p.MixedTest.catches",
                        "p.MixedTest.lambda",
                        "p.MixedTest.inherited",
                        "p.MixedTest.hiddenMethod",
                        "p.MixedTest.hiddenClass",
                        "p.MixedTest.anonymous",
                        "p.MixedTest.provided",
                        "p.MixedTest$SetUp.any",
                        "p.internal.InsideTest.neighbour",
                        "p.internal.InsideTest.throughSupport");
        assertThat(run(copy, Sources.compile(folder.resolve("today"), "", TODAY)))
                .containsExactlyInAnyOrder(
                        "SUCCESSFUL p.MixedTest.passes",
                        "FAILED p.MixedTest.cases[1]",
                        "SUCCESSFUL p.MixedTest.cases[2]",
                        "SUCCESSFUL p.MixedTest$Kept.passes",
                        "SUCCESSFUL p.internal.InsideTest.passes");
    }

    private static List<String> run(Path tests, Path today) throws IOException {
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        try (var loader = new URLClassLoader(
                new URL[] {tests.toUri().toURL(), today.toUri().toURL()}, own)) {
            thread.setContextClassLoader(loader);
            return TestRun.run(ClassPath.of(tests).classNames()).map(Result::toLine);
        } finally {
            thread.setContextClassLoader(own);
        }
    }
}
