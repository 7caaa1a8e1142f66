package org.arcfleet;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.ProcessClock;

@AnalyzeClasses(packages = "org.arcfleet", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {
    /** What each top package may import, and all that those may import in turn. */
    private static final Map<String, List<String>> IMPORTS = Map.ofEntries(
            entry("common", List.of()),
            entry("graph", List.of("common")),
            entry("solver", List.of("graph")),
            entry("lab", List.of("solver")),
            entry("streets", List.of("graph")),
            entry("program", List.of("streets")),
            entry("events", List.of("streets")),
            entry("planning", List.of("program", "events", "solver")),
            entry("operations", List.of("planning")),
            entry("studies", List.of("operations")),
            entry("service", List.of("operations", "studies")),
            entry("embedded", List.of("common")),
            entry("cli", List.of("service", "embedded", "lab")));

    private static final String[] BELOW_THE_SERVICE = reachedFrom("operations", "studies", "lab");

    /** So many names fit on a screen. */
    private static final int MOST_FILES_IN_A_FOLDER = 25;

    private static String[] reachedFrom(String... tops) {
        return Stream.of(tops)
                .flatMap(top -> Stream.concat(
                        Stream.of("org.arcfleet." + top + ".."),
                        Stream.of(reachedFrom(IMPORTS.get(top).toArray(String[]::new)))))
                .distinct()
                .toArray(String[]::new);
    }

    @ArchTest
    static void importsRunOneWay(JavaClasses all) {
        classes().should().resideInAnyPackage(reachedFrom("cli")).check(all);
        IMPORTS.keySet()
                .forEach(top -> noClasses()
                        .that()
                        .resideInAPackage("org.arcfleet." + top + "..")
                        .should()
                        .dependOnClassesThat(
                                resideInAPackage("org.arcfleet..").and(resideOutsideOfPackages(reachedFrom(top))))
                        .check(all));
    }

    @ArchTest
    static void noNameIsUsedTwice(JavaClasses all) {
        assertThat(all.stream()
                        .filter(type -> !type.isAnonymousClass())
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @ArchTest
    static void eachFolderFitsOnAScreen(JavaClasses all) {
        assertThat(all.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
                .allSatisfy(
                        (folder, files) -> assertThat(files).as(folder).isLessThanOrEqualTo(MOST_FILES_IN_A_FOLDER));
    }

    @ArchTest
    static final ArchRule NO_PACKAGE_CYCLES =
            slices().matching("org.arcfleet.(**)").should().beFreeOfCycles();

    @ArchTest
    static final ArchRule NO_FRAMEWORK_BELOW_THE_SERVICE = noClasses()
            .that()
            .resideInAnyPackage(BELOW_THE_SERVICE)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(
                    "io.quarkus..",
                    "io.smallrye..",
                    "jakarta..",
                    "org.hibernate..",
                    "org.eclipse.microprofile..",
                    "org.apache.kafka..",
                    "picocli..");

    @ArchTest
    static final ArchRule TIME_COMES_FROM_ONE_CLOCK = noClasses()
            .that()
            .doNotBelongToAnyOf(ProcessClock.class)
            .should()
            .accessTargetWhere(
                    DescribedPredicate.describe("the system's time is read", ArchitectureTest::readsTheSystemsTime));

    @ArchTest
    static final ArchRule THE_CLOCK_IS_PASSED_IN = noClasses()
            .that()
            .resideOutsideOfPackage("org.arcfleet.cli..")
            .and()
            .haveNameNotMatching(".*\\.(Process|Service)Clock")
            .should()
            .dependOnClassesThat()
            .belongToAnyOf(ProcessClock.class);

    /** {@code System.nanoTime} is not among these, as it only measures how long something takes. */
    private static boolean readsTheSystemsTime(JavaAccess<?> access) {
        AccessTarget target = access.getTarget();
        return target.getFullName()
                .matches(String.join(
                        "|",
                        "java\\.time\\..*\\.now\\((java\\.time\\.ZoneId)?\\)",
                        "java\\.time\\.(Clock|InstantSource)\\.(system|tick[A-Z]).*",
                        "java\\.lang\\.System\\.currentTimeMillis.*",
                        "java\\.util\\.(Date\\.<init>\\(\\)|Calendar\\.getInstance.*)"));
    }

    /** A GeoPackage is an SQLite file. */
    @ArchTest
    static final ArchRule NO_DATABASE_BELOW_THE_SERVICE = noClasses()
            .that()
            .resideInAnyPackage(BELOW_THE_SERVICE)
            .and()
            .haveNameNotMatching(".*\\.GeoPackage(File|Layer)(\\$.*)?")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage("java.sql..", "org.sqlite..");

    @ArchTest
    static final ArchRule NO_GEOGRAPHY_IN_THE_SOLVER = noClasses()
            .that()
            .resideInAnyPackage(reachedFrom("solver"))
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage("org.locationtech..", "com.fasterxml..");
}
