package dev.reprise.compatibility;

import static org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder.request;

import io.vavr.collection.List;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs a folder of tests that is on the class path, less the slow ones, and writes down how each ended. */
final class TestRun implements TestExecutionListener {
    private final Queue<Result> results = new ConcurrentLinkedQueue<>();

    private TestRun() {}

    /** Takes the class path of the release's jars, today's version, the folder, and a file for the results. */
    public static void main(String[] arguments) throws IOException {
        List<String> problems =
                Origins.problems(ClassPath.parse(arguments[0]), arguments[1], ClassLoader.getSystemClassLoader());
        problems.forEach(System.out::println);
        if (problems.isEmpty()) {
            Files.write(
                    Path.of(arguments[3]),
                    run(ClassPath.of(Path.of(arguments[2])).classNames()).map(Result::toLine));
        }
        // A test that has failed may have left a thread behind.
        System.exit(problems.isEmpty() ? 0 : 1);
    }

    /** The classes are selected by name, because a scan would pass over one that does not load. */
    static List<Result> run(List<String> classNames) {
        var listener = new TestRun();
        var selectors = classNames.filter(name -> !name.contains("$")).map(DiscoverySelectors::selectClass);
        LauncherFactory.create()
                .execute(
                        request()
                                .selectors(selectors.asJava())
                                .filters(TagFilter.excludeTags("slow"))
                                .build(),
                        listener);
        return List.ofAll(listener.results);
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        var status = Result.Status.valueOf(result.getStatus().name());
        if (test.isTest() || status != Result.Status.SUCCESSFUL) {
            results.add(new Result(status, name(test)));
        }
        result.getThrowable()
                .ifPresent(thrown -> System.out.println(status + " " + name(test) + "\n"
                        + thrown.toString().strip().indent(4).stripTrailing()));
    }

    private static String name(TestIdentifier test) {
        String cases = List.ofAll(test.getUniqueIdObject().getSegments())
                .filter(segment -> segment.getValue().startsWith("#"))
                .map(segment -> "[" + segment.getValue().substring(1) + "]")
                .mkString();
        Object source = test.getSource().orElse(null);
        if (source instanceof MethodSource method) {
            return method.getClassName() + "." + method.getMethodName() + cases;
        }
        return source instanceof ClassSource type ? type.getClassName() : test.getUniqueId();
    }
}
