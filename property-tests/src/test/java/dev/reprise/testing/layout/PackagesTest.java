package dev.reprise.testing.layout;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.reprise.Direction;
import dev.reprise.Entry;
import dev.reprise.Expansion;
import dev.reprise.Explanation;
import dev.reprise.History;
import dev.reprise.Hit;
import dev.reprise.Match;
import dev.reprise.Query;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.io.EditableStore;
import dev.reprise.io.FileError;
import dev.reprise.io.Format;
import dev.reprise.io.NewRows;
import dev.reprise.io.Report;
import dev.reprise.io.Row;
import dev.reprise.io.RowChange;
import dev.reprise.io.RowStore;
import dev.reprise.io.StoreReport;
import dev.reprise.io.Warning;
import dev.reprise.jline.SecretHandling;
import java.io.File;
import java.io.FileOutputStream;
import java.io.RandomAccessFile;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** What each package may use, as docs/architecture.md draws it. */
class PackagesTest {
    private static final String PARSER = "dev.reprise.parser";
    private static final String UNPARSER = "dev.reprise.parser.internal";
    private static final String CORE = "dev.reprise";
    private static final String BACK_DOOR = "dev.reprise.internal";
    private static final String IDS = "dev.reprise.internal.ids";
    private static final String STORAGE = "dev.reprise.internal.storage";
    private static final String SEARCH = "dev.reprise.internal.search";
    private static final String SECRETS = "dev.reprise.internal.secrets";
    private static final String GUARD = "dev.reprise.jline.internal";
    private static final String INTERPRETER = "dev.reprise.internal.interpreter";
    private static final String DIFF = "dev.reprise.internal.diff";
    private static final String SAVING = "dev.reprise.internal.saving";
    private static final String FORMAT = "dev.reprise.io.internal.format";
    private static final String RECORDS = "dev.reprise.io.internal.records";
    private static final String DISK = "dev.reprise.io.internal.disk";
    private static final String PROTOCOL = "dev.reprise.io.internal.protocol";
    private static final String KEYS = "dev.reprise.io.internal.keys";
    private static final String SYNC = "dev.reprise.io.internal.sync";

    private final JavaClasses all = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.reprise");

    @Test
    void eachPackageUsesOnlyWhatIsBelowIt() {
        var values = belongToAnyOf(Entry.class, Direction.class, Match.class, Expansion.class, Explanation.class);
        var results = belongToAnyOf(Format.class, FileError.class, Warning.class, Report.class);

        mayUse(PARSER, DescribedPredicate.alwaysFalse(), UNPARSER);
        mayUse(UNPARSER, DescribedPredicate.alwaysFalse(), PARSER);
        mayUse(DIFF, values, STORAGE, IDS);
        mayUse(IDS, belongToAnyOf(Entry.class));
        mayUse(STORAGE, values, IDS);
        mayUse(SEARCH, values, STORAGE, PARSER);
        mayUse(INTERPRETER, values.or(nameMatching(".*\\.(SubstringFinder|Storage|TextSearch)")), PARSER);
        var states = belongToAnyOf(History.class, SharedHistory.class, Step.class);
        mayUse(SAVING, DescribedPredicate.alwaysFalse(), STORAGE, IDS);
        mayUse(BACK_DOOR, states.or(belongToAnyOf(Query.class, Hit.class)), STORAGE, SAVING);
        mayUse(KEYS, belongToAnyOf(EntryId.class));
        mayUse(PROTOCOL, values.or(states).or(belongToAnyOf(RowChange.class)), BACK_DOOR, SAVING, STORAGE, IDS, KEYS);
        mayUse(SECRETS, nameMatching(".*\\.TextRange").forSubtype());
        mayUse(GUARD, belongToAnyOf(SecretHandling.class), CORE, BACK_DOOR, SAVING, STORAGE, IDS, PARSER);
        mayUse(CORE, values, "dev.reprise.internal..", PARSER, UNPARSER);
        mayUse(RECORDS, values.or(results));
        mayUse(FORMAT, results, RECORDS);
        mayUse(DISK, results, CORE, BACK_DOOR, SAVING, STORAGE, IDS, RECORDS);
        var rows = belongToAnyOf(
                RowStore.class, EditableStore.class, Row.class, RowChange.class, NewRows.class, StoreReport.class);
        mayUse(SYNC, results.or(rows), CORE, BACK_DOOR, SAVING, STORAGE, IDS, RECORDS, DISK, PROTOCOL, KEYS);

        noClasses()
                .that()
                .resideInAPackage(INTERPRETER)
                .and()
                .doNotHaveSimpleName("EntryView")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(Storage|TextSearch)")
                .check(all);
        noClasses()
                .that()
                .resideInAnyPackage(PARSER, UNPARSER, CORE, "dev.reprise.internal..", FORMAT, RECORDS)
                .should()
                .dependOnClassesThat(
                        belongToAnyOf(Files.class, File.class, RandomAccessFile.class, FileOutputStream.class)
                                .or(resideInAnyPackage("java.nio.channels")))
                .check(all);
    }

    @Test
    void theDatabaseStoreUsesOnlyTheApiAndTheAdapterHasOneClassThatDoesNot() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.reprise.jdbc", "dev.reprise.jline")
                .and()
                .haveNameNotMatching("dev\\.reprise\\.jline\\.Internals(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.reprise.internal..", FORMAT, RECORDS, DISK, PROTOCOL, SYNC, UNPARSER)
                .check(all);
    }

    @Test
    void inIoOnlyThePlatformAsksWhichSystemItIsOn() {
        noClasses()
                .that()
                .resideInAPackage("dev.reprise.io..")
                .and()
                .haveNameNotMatching(".*\\.disk\\.(Platform|Posix|Windows.*|LockTable)")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(Posix|Windows.*|LockTable|FileSystems|(Posix|Acl|Dos)(File|Entry).*)")
                .orShould()
                .callMethod(FileSystem.class, "getSeparator")
                .orShould()
                .callMethod(FileSystem.class, "supportedFileAttributeViews")
                .orShould()
                .accessField(File.class, "separatorChar")
                .check(all);
    }

    @Test
    void theApiShowsNoInternalTypeButTheBackendOfAStore() {
        assertThat(all.stream()
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC) && !isInternal(type))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(member ->
                                member.getAllInvolvedRawTypes().stream().anyMatch(PackagesTest::isInternal))
                        .map(member -> member.getOwner().getSimpleName() + "." + member.getName()))
                .containsExactlyInAnyOrder("Store.backend", "RowStore.backend");
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().contains(".internal");
    }

    private void mayUse(String name, DescribedPredicate<JavaClass> types, String... packages) {
        classes()
                .that()
                .resideInAPackage(name)
                .should()
                .onlyDependOnClassesThat(types.or(resideInAnyPackage(packages))
                        .or(resideInAnyPackage(
                                name,
                                "",
                                "java..",
                                "io.vavr..",
                                "org.jspecify..",
                                "com.google.errorprone.annotations")))
                .check(all);
    }
}
