package dev.reprise.compatibility;

import io.vavr.collection.List;
import io.vavr.control.Try;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Jars and folders of classes. */
record ClassPath(List<Path> entries) {
    static ClassPath of(Path... entries) {
        return new ClassPath(List.of(entries));
    }

    static ClassPath parse(String text) {
        return new ClassPath(List.of(text.split(File.pathSeparator, -1)).map(Path::of));
    }

    ClassPath plus(ClassPath other) {
        return new ClassPath(entries.appendAll(other.entries));
    }

    /** The names of all files, as resources. */
    List<String> files() {
        return entries.flatMap(ClassPath::filesIn).sorted();
    }

    List<String> classNames() {
        return files().filter(file -> file.endsWith(".class") && !file.endsWith("-info.class"))
                .map(file -> file.replaceFirst("\\.class$", "").replace('/', '.'));
    }

    /** A loader that sees the JDK, and nothing of this program. */
    ClassLoader newLoader() {
        List<URL> urls =
                entries.map(entry -> Try.of(() -> entry.toUri().toURL()).get());
        return new URLClassLoader(urls.toJavaArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    private static List<String> filesIn(Path entry) {
        return Try.of(() -> Files.isDirectory(entry) ? filesInFolder(entry) : filesInJar(entry))
                .get();
    }

    private static List<String> filesInFolder(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            return List.ofAll(paths.filter(Files::isRegularFile))
                    .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'));
        }
    }

    private static List<String> filesInJar(Path file) throws IOException {
        try (var jar = new ZipFile(file.toFile())) {
            return List.ofAll(jar.stream().map(ZipEntry::getName));
        }
    }
}
