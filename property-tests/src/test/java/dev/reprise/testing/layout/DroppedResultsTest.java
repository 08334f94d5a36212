package dev.reprise.testing.layout;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.reprise.Step;
import org.junit.jupiter.api.Test;

class DroppedResultsTest {
    @Test
    void aMethodThatGivesANewStateOrValueIsMarkedUnlessItAlsoHasAnEffect() {
        assertThat(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("dev.reprise").stream()
                                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC) && !type.isEnum())
                                .filter(type -> !type.getPackageName().matches(".*\\.(internal|testing).*"))
                                .flatMap(type -> type.getMethods().stream())
                                .filter(method -> method.getModifiers().contains(JavaModifier.PUBLIC))
                                .filter(method -> givesANewValue(method) && !isMarked(method))
                                .map(method -> method.getOwner().getSimpleName() + "." + method.getName()))
                .containsExactlyInAnyOrder(
                        "SharedHistory.update",
                        "Journal.addInMemoryOnly",
                        "Builder.add",
                        "Builder.addUtf8",
                        "UserHistory.enter",
                        "UserHistory.enter",
                        "UserHistory.expand",
                        "UserHistory.add",
                        "UserHistory.addInMemoryOnly",
                        "UserHistory.undo",
                        "UserHistory.clear",
                        "UserHistory.previous",
                        "UserHistory.next");
    }

    private static boolean givesANewValue(JavaMethod method) {
        return method.getReturnType().getName().contains(Step.class.getName())
                || (method.getRawReturnType().equals(method.getOwner())
                        && !method.getModifiers().contains(JavaModifier.STATIC));
    }

    private static boolean isMarked(JavaMethod method) {
        return !method.isAnnotatedWith(CanIgnoreReturnValue.class)
                && (method.isAnnotatedWith(CheckReturnValue.class) || isMarked(method.getOwner()));
    }

    private static boolean isMarked(JavaClass type) {
        return type.isAnnotatedWith(CheckReturnValue.class)
                || type.getEnclosingClass().filter(DroppedResultsTest::isMarked).isPresent();
    }
}
