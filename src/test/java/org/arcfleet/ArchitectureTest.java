package org.arcfleet;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;

@AnalyzeClasses(packages = "org.arcfleet", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {
    @ArchTest
    static final ArchRule IMPORTS_RUN_ONE_WAY = layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .withOptionalLayers(true)
            .layer("cli")
            .definedBy("org.arcfleet.cli..")
            .layer("service")
            .definedBy("org.arcfleet.service..")
            .layer("embedded")
            .definedBy("org.arcfleet.embedded..")
            .layer("planning")
            .definedBy("org.arcfleet.planning..")
            .layer("streets")
            .definedBy("org.arcfleet.streets..")
            .layer("solver")
            .definedBy("org.arcfleet.solver..")
            .whereLayer("cli")
            .mayNotBeAccessedByAnyLayer()
            .whereLayer("service")
            .mayOnlyBeAccessedByLayers("cli")
            .whereLayer("embedded")
            .mayOnlyBeAccessedByLayers("cli")
            .whereLayer("planning")
            .mayOnlyBeAccessedByLayers("cli", "service", "embedded")
            .whereLayer("streets")
            .mayOnlyBeAccessedByLayers("cli", "service", "embedded", "planning");

    @ArchTest
    static final ArchRule NO_PACKAGE_CYCLES =
            slices().matching("org.arcfleet.(**)").should().beFreeOfCycles();

    @ArchTest
    static final ArchRule NO_FRAMEWORK_BELOW_THE_SERVICE = noClasses()
            .that()
            .resideInAnyPackage("org.arcfleet.planning..", "org.arcfleet.streets..", "org.arcfleet.solver..")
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

    /** A GeoPackage is an SQLite file. */
    @ArchTest
    static final ArchRule NO_DATABASE_BELOW_THE_SERVICE = noClasses()
            .that()
            .resideInAnyPackage("org.arcfleet.planning..", "org.arcfleet.streets..", "org.arcfleet.solver..")
            .and()
            .haveNameNotMatching(".*\\.GeoPackage(File)?(\\$.*)?")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage("java.sql..", "org.sqlite..");

    @ArchTest
    static final ArchRule NO_GEOGRAPHY_IN_THE_SOLVER = noClasses()
            .that()
            .resideInAPackage("org.arcfleet.solver..")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage("org.locationtech..", "com.fasterxml..");
}
