package dev.reprise.testing.layout;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.ClassUtils;

/** No native image is built, so this holds its metadata to the libraries and to the source. */
class NativeImageTest {
    /** The name of another library's class, or of a member that is looked up. */
    private static final Pattern REFLECTED =
            Pattern.compile("(?:\"(?=org\\.)|\\b(?:get|getMethod|getDeclaredField)\\(\")([\\w.]+)\"");

    private static JsonNode metadata(String module, String file) throws IOException {
        String name = "/META-INF/native-image/dev.reprise/reprise-" + module + "/" + file;
        try (var json = NativeImageTest.class.getResourceAsStream(name)) {
            return new ObjectMapper().readTree(json);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"jdbc", "jline"})
    void allThatIsListedExists(String module) throws Exception {
        for (JsonNode listed : metadata(module, "reflect-config.json")) {
            Class<?> type = Class.forName(listed.get("name").asText());
            for (JsonNode field : listed.path("fields")) {
                assertThat(type).hasDeclaredFields(field.get("name").asText());
            }
            for (JsonNode method : listed.path("methods")) {
                Class<?>[] parameters = method.get("parameterTypes")
                        .valueStream()
                        .map(name -> ClassUtils.resolveClassName(name.asText(), null))
                        .toArray(Class<?>[]::new);
                assertThat(ClassUtils.hasMethod(type, method.get("name").asText(), parameters))
                        .as("%s", method)
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"jdbc", "jline"})
    void allThatIsReflectedOnIsListed(String module) throws IOException {
        var reflected = new ArrayList<String>();
        try (Stream<Path> files =
                Files.walk(Path.of(System.getProperty("reprise.root"), "extras", module, "src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                REFLECTED.matcher(Files.readString(file)).results().forEach(name -> reflected.add(name.group(1)));
            }
        }
        assertThat(reflected)
                .isNotEmpty()
                .isSubsetOf(metadata(module, "reflect-config.json").findValuesAsText("name"));
    }

    @Test
    void theSchemaIsListed() throws IOException {
        String schema = "dev/reprise/jdbc/schema.sql";
        assertThat(NativeImageTest.class.getResource("/" + schema)).isNotNull();
        assertThat(schema)
                .matches(metadata("jdbc", "resource-config.json")
                        .findValue("pattern")
                        .asText());
    }
}
