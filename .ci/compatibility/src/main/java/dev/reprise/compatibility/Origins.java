package dev.reprise.compatibility;

import io.vavr.collection.List;
import io.vavr.control.Try;
import java.net.URL;
import java.util.Collections;

/** Makes sure that a run is against today's classes. Against the release's own, every test would pass. */
final class Origins {
    private Origins() {}

    /** What is wrong with the places where a loader finds the classes that a release had. */
    static List<String> problems(ClassPath release, String version, ClassLoader loader) {
        String jar = "-" + version + ".jar";
        if (release.entries().exists(entry -> entry.toString().endsWith(jar))) {
            return List.of("today's version, " + version + ", is that of the release");
        }
        List<String> origins = release.classNames()
                .map(name -> name.replace('.', '/') + ".class")
                .flatMap(file -> find(file, loader).map(url -> url.toString().replace(file, "")))
                .distinct();
        return origins.isEmpty()
                ? List.of("no class of the release is on the class path")
                : origins.filter(origin -> !origin.endsWith(jar + "!/"))
                        .map(origin -> "classes come from " + origin + ", which is no jar of version " + version);
    }

    private static List<URL> find(String file, ClassLoader loader) {
        return List.ofAll(
                Collections.list(Try.of(() -> loader.getResources(file)).get()));
    }
}
