package dev.reprise.testing.layout;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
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
import dev.reprise.UserHistory;
import dev.reprise.internal.CoreInternals;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.saving.Bookkeeping;
import dev.reprise.internal.saving.ForkGroup;
import dev.reprise.internal.storage.Storage;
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
import dev.reprise.io.internal.disk.Diagnosis;
import dev.reprise.io.internal.keys.RowKey;
import dev.reprise.io.internal.protocol.Protocol;
import dev.reprise.io.internal.sync.Outcome;
import dev.reprise.io.internal.sync.StoreBackend;
import dev.reprise.jline.SecretHandling;
import dev.reprise.parser.Syntax;
import java.io.File;
import java.io.FileOutputStream;
import java.io.RandomAccessFile;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.util.Random;
import java.util.Set;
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
    private static final String USERS = "dev.reprise.internal.users";
    private static final String DIFF = "dev.reprise.internal.diff";
    private static final String SAVING = "dev.reprise.internal.saving";
    private static final String FORMAT = "dev.reprise.io.internal.format";
    private static final String RECORDS = "dev.reprise.io.internal.records";
    private static final String DISK = "dev.reprise.io.internal.disk";
    private static final String PROTOCOL = "dev.reprise.io.internal.protocol";
    private static final String KEYS = "dev.reprise.io.internal.keys";
    private static final String FOR_ADAPTER = "dev.reprise.io.internal.adapter";
    private static final String SYNC = "dev.reprise.io.internal.sync";
    private static final String ADAPTER = "dev.reprise.jline";

    private static final DescribedPredicate<JavaClass> INTERNAL = resideInAnyPackage("dev.reprise..internal..");

    private static final JavaClasses ALL = new ClassFileImporter()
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
        mayUse(USERS, values, STORAGE, IDS);
        mayUse(SEARCH, values, STORAGE, PARSER);
        mayUse(INTERPRETER, values.or(nameMatching(".*\\.(SubstringFinder|Reach|TextSearch)")), PARSER);
        var states = belongToAnyOf(History.class, SharedHistory.class, Step.class);
        mayUse(SAVING, DescribedPredicate.alwaysFalse(), STORAGE, IDS);
        mayUse(
                BACK_DOOR,
                states.or(belongToAnyOf(
                        UserHistory.class,
                        Query.class,
                        Hit.class,
                        Explanation.class,
                        Syntax.class,
                        Bookkeeping.class,
                        ForkGroup.class)),
                STORAGE);
        mayUse(KEYS, belongToAnyOf(EntryId.class));
        mayUse(
                PROTOCOL,
                values.or(states).or(belongToAnyOf(RowChange.class, Bookkeeping.class)),
                BACK_DOOR,
                STORAGE,
                IDS,
                KEYS);
        mayUse(SECRETS, nameMatching(".*\\.TextRange").forSubtype());
        mayUse(GUARD, belongToAnyOf(SecretHandling.class, ForkGroup.class), CORE, BACK_DOOR, STORAGE, IDS, PARSER);
        mayUse(CORE, values, "dev.reprise.internal..", PARSER, UNPARSER);
        mayUse(RECORDS, values.or(results));
        mayUse(FORMAT, results, RECORDS);
        mayUse(DISK, results, CORE, BACK_DOOR, STORAGE, IDS, RECORDS);
        var rows = belongToAnyOf(
                RowStore.class, EditableStore.class, Row.class, RowChange.class, NewRows.class, StoreReport.class);
        mayUse(
                SYNC,
                results.or(rows).or(belongToAnyOf(ForkGroup.class)),
                CORE,
                BACK_DOOR,
                STORAGE,
                IDS,
                RECORDS,
                DISK,
                PROTOCOL,
                KEYS);
        mayUse(
                FOR_ADAPTER,
                belongToAnyOf(Diagnosis.class, Storage.class),
                CORE,
                BACK_DOOR,
                "dev.reprise.io",
                PROTOCOL,
                SYNC);

        noClasses()
                .that()
                .resideInAPackage(INTERPRETER)
                .and()
                .doNotHaveSimpleName("EntryView")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(Reach|TextSearch)")
                .check(ALL);
        noClasses()
                .that()
                .resideInAnyPackage(
                        PARSER, UNPARSER, CORE, "dev.reprise.internal..", FORMAT, RECORDS, PROTOCOL, KEYS, GUARD)
                .should()
                .dependOnClassesThat(
                        belongToAnyOf(Files.class, File.class, RandomAccessFile.class, FileOutputStream.class)
                                .or(resideInAnyPackage("java.nio.channels")))
                .check(ALL);
    }

    @Test
    void inCoreOnlyTheValueItsHandleAndRevertMeetSaving() {
        assertThat(usersOf(resideInAnyPackage(SAVING), CORE))
                .containsExactlyInAnyOrder("History", "SharedHistory", "Revert", "QueueRevert", "CoreAccess");
    }

    @Test
    void theProtocolIsPure() {
        noClasses()
                .that()
                .resideInAnyPackage(PROTOCOL, KEYS)
                .should()
                .dependOnClassesThat(
                        resideInAnyPackage("java.io..", "java.nio..", "java.time..", "java.util.concurrent..")
                                .or(belongToAnyOf(SharedHistory.class, ForkGroup.class, Thread.class, Random.class)))
                .orShould()
                .accessTargetWhere(target(owner(type(System.class))).and(not(target(name("arraycopy")))))
                .check(ALL);
        fields().that()
                .areDeclaredInClassesThat()
                .resideInAPackage(PROTOCOL)
                .should()
                .beFinal()
                .check(ALL);
    }

    @Test
    void oneShellDrivesTheProtocol() {
        assertThat(callersOf(StoreBackend.class, "push|pull")).containsExactly("StoreSync");
        assertThat(callersOf(Protocol.class, "sending|saved|pulled")).containsExactly("StoreSync");
        assertThat(callersOf(CoreInternals.class, "record")).containsExactlyInAnyOrder("StoreSync", "Journal");
        assertThat(callersOf(CoreInternals.class, "assemble"))
                .containsExactlyInAnyOrder("Protocol", "Incoming", "CoreAccess");
    }

    @Test
    void theDatabaseStoreUsesOnlyTheApiAndTheSpellingOfKeys() {
        assertThat(usersOf(INTERNAL.and(not(belongToAnyOf(RowKey.class))), "dev.reprise.jdbc"))
                .isEmpty();
    }

    @Test
    void theAdapterHasOneClassThatSeesIntoCoreAndNoneThatSeesAnAccount() {
        var offered = resideInAnyPackage(GUARD, FOR_ADAPTER).or(belongToAnyOf(Outcome.class));
        assertThat(usersOf(INTERNAL.and(not(offered)), ADAPTER)).containsExactly("Internals");
        assertThat(usersOf(
                        resideInAnyPackage(SAVING, "dev.reprise.io.internal..").and(not(offered)), ADAPTER))
                .isEmpty();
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
                .check(ALL);
    }

    @Test
    void theApiShowsNoInternalTypeButTheBackendOfAStore() {
        assertThat(ALL.stream()
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC) && !INTERNAL.test(type))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(member ->
                                member.getAllInvolvedRawTypes().stream().anyMatch(INTERNAL))
                        .map(member -> member.getOwner().getSimpleName() + "." + member.getName()))
                .containsExactlyInAnyOrder("Store.backend", "RowStore.backend");
    }

    /** The files of a package that use any of some classes. */
    private Set<String> usersOf(DescribedPredicate<JavaClass> used, String name) {
        assertThat(ALL.containPackage(name)).isTrue();
        return ALL.getPackage(name).getClasses().stream()
                .filter(type -> type.getDirectDependenciesFromSelf().stream()
                        .map(Dependency::getTargetClass)
                        .anyMatch(used))
                .map(PackagesTest::fileOf)
                .collect(toSet());
    }

    /** The files that call or refer to some methods of a type, or of its subtypes. */
    private Set<String> callersOf(Class<?> owner, String methods) {
        return ALL.stream()
                .flatMap(type -> type.getAccessesFromSelf().stream())
                .filter(access -> access.getTargetOwner().isAssignableTo(owner)
                        && access.getName().matches(methods))
                .map(access -> fileOf(access.getOriginOwner()))
                .collect(toSet());
    }

    private static String fileOf(JavaClass type) {
        return type.getEnclosingClass().map(PackagesTest::fileOf).orElse(type.getSimpleName());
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
                .check(ALL);
    }
}
