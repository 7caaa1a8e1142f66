package org.arcfleet.studies;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.arcfleet.planning.plan.Step.Action.RELOAD;
import static org.arcfleet.planning.plan.Step.Action.SERVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.planning.PlanRequest;
import org.arcfleet.planning.Scenario;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.program.Site;
import org.arcfleet.program.read.StudyFlags;
import org.arcfleet.program.read.StudyReader;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Sketch;
import org.arcfleet.streets.layers.formats.LayerReader;
import org.arcfleet.studies.report.SitingFigures;
import org.arcfleet.studies.report.StudyFigures;
import org.arcfleet.studies.report.StudyFigures.AbsentPlan;
import org.arcfleet.studies.report.StudyFigures.CurvePoint;
import org.arcfleet.studies.report.StudyFigures.StudySite;
import org.arcfleet.studies.report.StudyFigures.Variant;
import org.arcfleet.studies.report.StudyFigures.VariantRoute;
import org.arcfleet.studies.report.StudyReport;
import org.arcfleet.studies.resources.DepotShortlist;
import org.arcfleet.studies.resources.SiteTravel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each street is 100 m long and takes 10 s, served or not. Turns take no time, but for a U-turn. */
class RouteDesignerTest {
    private static final String ONCE = """
        preset: plowing
        turns: {slight: 0s, near: 0s, across: 0s, sharp: 0s, deadEnd: 0s, lift: 0s}
        rules:
          - {passes: once, speed: 36}
        """;
    private static final String TWO_TRUCKS = ONCE + "vehicles: [{id: truck, count: 2}]";
    private static final String TODAY = "today: routes.csv\nfleet: none";

    private final Sketch line = Sketch.of("C---B---A---D---E");
    private final Sketch ring = Sketch.of("""
        A---B
        |   |
        D---C
        """);
    private final Sketch star = Sketch.of("""
            B
            |
        E---A---C
            |
            D
        """);

    private static RouteDesigner designer(Sketch town, String program, String study, String file) {
        PlanRequest request = Scenario.of(town, program).request();
        return new RouteDesigner(
                request.network(),
                request.program(),
                StudyReader.read(
                        study.getBytes(UTF_8),
                        "study.yaml",
                        new StudyFlags(),
                        (name, options) -> LayerReader.read(file.getBytes(UTF_8), name, options)),
                Scenario.START);
    }

    private static StudyResult design(Sketch town, String program, String study, String file) {
        return designer(town, program, study, file)
                .design(Budget.ofIterations(200).withThreads(1), ProgressListener.SILENT);
    }

    private static Variant plan(StudyResult design, String key) {
        return design.figures().everyPlan().stream()
                .filter(plan -> plan.key().equals(key))
                .findFirst()
                .orElseThrow();
    }

    private static Scenario.Result driven(Sketch town, StudyResult design, String key) {
        return new Scenario.Result(town, design.plans().get(key));
    }

    private static List<String> streets(StudyResult design, String key, String vehicle) {
        return design.plans().get(key).routes().stream()
                .filter(route -> route.vehicle().equals(vehicle))
                .flatMap(route -> route.steps().stream())
                .filter(step -> step.pass() > 0)
                .map(Step::segment)
                .toList();
    }

    @Test
    void aRouteIsDrivenInItsOrderAndThenInABetterOne() {
        StudyResult design = design(ring, ONCE, TODAY, """
            route,order,street,direction
            truck,30,BC,southbound
            truck,10,AB,eastbound
            truck,20,DC,westbound
            truck,40,AD,northbound
            """);

        assertThat(driven(ring, design, "as-driven").path()).isEqualTo("ABCDABCDA");
        assertThat(driven(ring, design, "as-driven").served()).containsExactly("AB", "CD", "BC", "DA");
        assertThat(design.figures().plans())
                .extracting(Variant::key, Variant::workingSeconds, Variant::deadheadKm)
                .containsExactly(
                        tuple("as-driven", 80L, 0.4), tuple("resequenced", 40L, 0.0), tuple("redesigned", 40L, 0.0));
        assertThat(design.figures().conclusions().get(0)).contains("50% less working time and 100% less deadhead");
    }

    @Test
    void aStreetThatIsNamedOnceIsPlowedUpAndBack() {
        Sketch town = line.name("West Road", "CBA").name("East Road", "ADE");

        StudyResult design =
                design(town, "preset: plowing", TODAY, "route,order,street\ntruck,1,East Road\ntruck,2,West Rd");

        assertThat(driven(town, design, "as-driven").served())
                .containsExactly("AD", "DE", "ED", "DA", "AB", "BC", "CB", "BA");
        assertThat(design.figures().warnings())
                .anyMatch(warning -> warning.contains("the other 4 are made on the way back"));
    }

    @Test
    void aReloadIsMadeWhereTheTableHasIt() {
        String program = ONCE.replace("speed: 36", "speed: 36, loadPerKm: 10") + "vehicles: [{id: truck, capacity: 3}]";

        StudyResult design = design(star, program, TODAY, """
            route,order,action,street
            truck,1,serve,BA
            truck,2,deadhead,BA
            truck,3,reload,
            truck,4,serve,AC
            truck,5,serve,AD
            truck,6,serve,EA
            """);

        assertThat(driven(star, design, "as-driven").steps().map(Step::action))
                .filteredOn(action -> action != Step.Action.DEADHEAD)
                .containsExactly(SERVE, RELOAD, SERVE, SERVE, SERVE);
    }

    @Test
    void resequencingKeepsEachRoutesStreetsAndARedesignDoesNot() {
        Sketch town = line.attribute("ROUTE", "Red", "BA", "DE").attribute("ROUTE", "Blue", "CB", "AD");

        StudyResult design = design(town, TWO_TRUCKS, "today: {attribute: route}\nfleet: none", "");

        assertThat(design.figures().absent()).extracting(AbsentPlan::key).containsExactly("as-driven");
        assertThat(streets(design, "resequenced", "Red")).containsExactlyInAnyOrder("BA", "DE");
        assertThat(streets(design, "resequenced", "Blue")).containsExactlyInAnyOrder("CB", "AD");
        // Today both trucks go to both dead ends. Afterwards each goes to one.
        assertThat(design.figures().plans())
                .extracting(Variant::serviceKm, Variant::deadheadKm, Variant::longestSeconds)
                .containsExactly(tuple(0.4, 1.2, 80L), tuple(0.4, 0.4, 40L));
    }

    @Test
    void aRoutesNumberMayBeWrittenAsADecimalAndMayStandForNone() {
        Sketch town = line.attribute("R", "7.0", "CB").attribute("R", "7", "BA").attribute("R", "0.00", "AD", "DE");

        StudyResult design = design(town, ONCE, "today: {attribute: R, except: 0}\nfleet: none", "");

        assertThat(design.figures().today().routes()).containsExactly(new StudyFigures.TodaysRoute("7", "route-7"));
        assertThat(design.figures().today().unassigned().segments()).containsExactly("AD", "DE");
    }

    @Test
    void aRouteIsDrivenByTheVehicleThatItsRowsName() {
        String fleet = ONCE + "vehicles: [{id: new}, {id: old, speedFactor: 0.5}]";
        String table = "route,truck,street\neast,old,AD\neast,,DE\nwest,,BA\nwest,,CB";

        assertThat(plan(design(line, fleet, TODAY, table), "resequenced").routes())
                .extracting(VariantRoute::vehicle, VariantRoute::seconds)
                .containsExactly(tuple("east", 80L), tuple("west", 40L));
    }

    @Test
    void zonesTakeTheStreetsInsideThem() {
        String zones = "zone,wkt\nWest," + box(-1, 8.5) + "\nEast," + box(7.5, 17);

        StudyResult design = design(line, TWO_TRUCKS, TODAY, zones);

        assertThat(streets(design, "resequenced", "West")).containsExactlyInAnyOrder("CB", "BA");
        assertThat(streets(design, "resequenced", "East")).containsExactlyInAnyOrder("AD", "DE");
    }

    private static String box(double left, double right) {
        LonLat from = Sketch.place(left, 1);
        LonLat to = Sketch.place(right, -1);
        return "\"POLYGON ((%1$s %2$s, %3$s %2$s, %3$s %4$s, %1$s %4$s, %1$s %2$s))\""
                .formatted(from.lon(), from.lat(), to.lon(), to.lat());
    }

    @Test
    void workOnNoRouteGoesToTheNearestOrIsLeftOutOfEveryPlan() {
        String table = "route,street\nwest,CB\nwest,BA\neast,AD\neast,Nowhere Lane";

        StudyResult given = design(line, TWO_TRUCKS, TODAY, table);
        StudyResult omitted =
                design(line, TWO_TRUCKS, "today: {file: routes.csv, unassigned: omit}\nfleet: none", table);

        assertThat(streets(given, "resequenced", "east")).containsExactlyInAnyOrder("AD", "DE");
        assertThat(given.figures().today().unassigned().segments()).containsExactly("DE");
        assertThat(given.figures().warnings())
                .anyMatch(warning -> warning.contains("routes.csv") && warning.contains("Nowhere Lane"));
        assertThat(omitted.figures().plans()).extracting(Variant::serviceKm).containsExactly(0.3, 0.3);
    }

    @Test
    void aRouteThatOutlastsItsShiftIsShownWhole() {
        String table = "route,street\nlong,BA\nlong,AC\nlong,AD\nshort,EA";

        StudyResult design = design(star, ONCE + "vehicles: [{id: truck, count: 2, shift: 45s}]", TODAY, table);

        assertThat(design.figures().plans())
                .extracting(Variant::unservedTasks, Variant::overShiftSeconds, Variant::spreadSeconds)
                .containsExactly(tuple(0, 15L, 40L), tuple(0, 0L, 0L));
    }

    @Test
    void theFewestVehiclesAreFoundBetweenTheSizesGiven() {
        // Each arm takes 10 s out and 10 s back, and a truck's last arm is done when it gets to the end.
        StudyFigures figures =
                design(star, ONCE, "fleet: [1, 4]\nserviceLevel: 35s", "").figures();

        assertThat(figures.curve().points())
                .extracting(CurvePoint::vehicles, CurvePoint::finishSeconds, CurvePoint::meetsServiceLevel)
                .containsExactly(tuple(1, 70L, false), tuple(2, 30L, true), tuple(4, 10L, true));
        assertThat(figures.curve().plan().routes()).hasSize(2);
        assertThat(figures.conclusions()).containsExactly("It takes 2 vehicles to finish all streets within 35 s.");
    }

    @Test
    void aServiceLevelThatNoFleetMeetsIsSaidSo() {
        StudyFigures figures = design(star, ONCE, "serviceLevel: 5s", "").figures();

        assertThat(figures.curve().fewest()).isNull();
        assertThat(figures.conclusions()).singleElement().asString().startsWith("No fleet of up to");
    }

    @Test
    void anIslandIsNamedAndDoesNotCountAgainstTheServiceLevel() {
        StudyFigures figures =
                design(Sketch.of("A---B---C   D---E"), ONCE, "fleet: 2", "").figures();

        assertThat(figures.warnings()).singleElement().asString().contains("would not serve 1 of the tasks, 0.1 km");
        assertThat(figures.conclusions())
                .containsExactly(
                        "It takes at most 2 vehicles to do the work within the shift. A fleet of 1 was not tried.");
    }

    @Test
    void aDepotMovesClosesOrIsAdded() {
        String program = ONCE + """
              - {where: {street: [CB, BA, AD]}, serve: false}
            sites: {west: {at: @C}, east: {at: @D}}
            vehicles: [{id: truck, depot: west}]
            """;
        String study = "fleet: none\ndepots: [{move: west, to: [%s]}, {close: west}, {add: new, at: [%s]}]"
                .formatted(line.at("A"), line.at("B"));

        StudyResult design = design(line, program, study, "");

        assertThat(design.figures().everyPlan().stream()
                        .map(plan -> driven(line, design, plan.key()).path()))
                .containsExactly("CBADEDABC", "ADEDA", "DED", "BADEDAB");
        assertThat(plan(design, "depots-2").sites())
                .extracting(StudySite::name, StudySite::vehicles)
                .containsExactly(tuple("east", 1));
    }

    @Test
    void thePenaltyIsCaspers() {
        String program = ONCE + "  - {where: {street: BA}, priority: 1}\npriorities: ignore\nobjective: cost";

        StudyResult design = design(star, program, "targets: {1: 200s-5m}\nfleet: none", "");

        // The one route takes 80 s, and so is 2 minutes short. It has 400 m of deadhead, and 300 m of class 3.
        StudyFigures.Penalty penalty = plan(design, "redesigned").penalty();
        assertThat(penalty.time()).isEqualTo(8);
        assertThat(penalty.deadhead()).isCloseTo(400 / 1609.344, within(0.001));
        assertThat(penalty.offClass()).isCloseTo(100 / 1609.344, within(0.001));
        assertThat(penalty.total()).isCloseTo(8 + 500 / 1609.344, within(0.002));
    }

    @Test
    void eachClassGetsTheRoutesThatItsTargetTakes() {
        String program = ONCE + "  - {where: {street: [BA, AC]}, priority: 1}";

        StudyResult design = design(star, program, "targets: {1: 15s-25s, 3: 35s-45s}\nfleet: none", "");

        assertThat(plan(design, "by-class").routes())
                .extracting(VariantRoute::routeClass, VariantRoute::seconds, VariantRoute::offClassKm)
                .containsExactly(tuple(1, 20L, 0.0), tuple(1, 20L, 0.0), tuple(3, 40L, 0.0));
        assertThat(plan(design, "by-class").penalty().time()).isZero();
    }

    @Test
    void withNoTimeTheComparisonIsStillMadeAndTheRestIsNamed() {
        StudyFigures figures = designer(star, ONCE, "today: t.csv\ntargets: casper\nfleet: 2-3", "route,street\na,BA")
                .design(Budget.of(Duration.ZERO), ProgressListener.SILENT)
                .figures();

        assertThat(figures.plans()).extracting(Variant::key).containsExactly("resequenced", "redesigned");
        assertThat(figures.absent()).extracting(AbsentPlan::key).contains("by-class");
        assertThat(figures.warnings())
                .anyMatch(warning -> warning.contains("sizes of fleet were planned: 2, 3"))
                .anyMatch(warning -> warning.contains("before their search began"));
    }

    @Test
    void aStudyCanBeCancelled() {
        Budget cancelled = Budget.of(Duration.ofHours(1)).cancelledWhen(() -> true);

        assertThatThrownBy(() -> designer(star, ONCE, "", "").design(cancelled, ProgressListener.SILENT))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void whatCannotBeStudiedIsRefusedWithItsPlace() {
        Sketch town = line.attribute("ROUTE", "1", "BA").attribute("SEQ", "first", "BA");
        String avoiding = ONCE + "vehicles: [{id: truck, avoids: {street: DE}}]";

        assertRefused(town, ONCE, "today: {attribute: rout}", "line 1, today", "Did you mean \"ROUTE\"?");
        assertRefused(town, ONCE, "today: {attribute: route, order: seq}", "SEQ is \"first\" on the segment BA");
        assertRefused(town, ONCE, "today: routes.csv", "no route has any street", "Elsewhere");
        assertRefused(town, ONCE, "\ndepots: {close: yard}", "line 2, depots", "the only site");
        assertRefused(town, ONCE, "depots: {close: yrad}", "Did you mean \"yard\"?");
        assertRefused(town, ONCE, "depots: {move: yard, to: [50, 10]}", "line 1, depots", "swapped");
        assertRefused(
                town, avoiding, "depots: {move: yard, to: [" + town.at("E") + "]}", "no street that truck may drive");
    }

    private static void assertRefused(Sketch town, String program, String study, String... words) {
        assertThatThrownBy(() -> designer(town, program, study, "route,street\na,Elsewhere"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void usersTextStaysTextInTheReportAndInFileNames() throws IOException {
        Sketch town = line.name("<img src=x>", "DE");
        String study = TODAY + "\ndepots: {add: <script>, at: [" + town.at("E") + "]}";
        StudyResult design = design(town, TWO_TRUCKS, study, "route,street\n../<b>,CB\n=1+1,AD");
        var report = new StringWriter();

        StudyReport.write(design.figures(), design.plans()::get, DistanceUnits.KM, report);

        assertThat(report.toString())
                .contains("&lt;img src=x&gt;", "Add &lt;script&gt;")
                .doesNotContain("<img", "<script");
        assertThat(plan(design, "resequenced").routes())
                .extracting(VariantRoute::vehicle)
                .containsExactlyInAnyOrder("route-b", "route-1-1");
    }

    /** Each arm is 200 m. From the middle, one truck is done after 60 s; from the end of an arm after 40 s, and two from the middle after 20 s. */
    @Test
    void theCheapestDepotAndFleetComeFirstAndThenTheRunnersUp() {
        String study = """
    fleet: none
    serviceLevel: 45s
    siting:
      sites: {west: {at: [%s], cost: %d}}
      trucks: {truck: {cost: 1000}}
      hourCost: 0
    """;

        SitingFigures cheapSite = design(line, ONCE, study.formatted(line.at("C"), 600), "")
                .figures()
                .siting();
        SitingFigures dearSite = design(line, ONCE, study.formatted(line.at("C"), 1600), "")
                .figures()
                .siting();

        assertThat(cheapSite.options())
                .extracting(option -> option.sites() + " " + option.fleetInWords() + " " + option.cost())
                .startsWith("[west] 1 × truck 1600", "[yard] 2 × truck 2000");
        assertThat(dearSite.options().get(0).sites()).containsExactly("yard");
        assertThat(dearSite.plans().get(0).finishSeconds()).isEqualTo(20);
    }

    @Test
    void theShortListRanksEveryPairOfSites() {
        List<Site> sites = Stream.of("C", "B", "A", "D", "E")
                .map(letter -> new Site(letter, line.at(letter), false, Duration.ZERO, List.of()))
                .toList();
        var travel = new SiteTravel(line.network(), new BitSet(), sites);

        List<DepotShortlist.SiteChoice> choices =
                DepotShortlist.of(travel, new int[] {0, 1, 2, 3}, Collections.nCopies(5, 0.0), 2, 1);

        assertThat(choices).hasSize(10);
        assertThat(choices.get(0).sites()).containsExactly(1, 3);
        assertThat(choices.get(0).shares())
                .allSatisfy(share -> assertThat(share).isCloseTo(0.5, within(0.001)));
    }

    @Test
    void eachOfTodaysRoutesIsASectorWhoseSnowGoesToTheNearSite() {
        String sites = "\nhauling: {sites: {west: {at: [%s], perHour: %d}, east: {at: [%s], perHour: 400}}}";
        String routes = "route,street\nleft,BA\nleft,CB\nright,AD\nright,DE\n";

        StudyFigures roomy = design(line, TWO_TRUCKS, TODAY + sites.formatted(line.at("C"), 400, line.at("E")), routes)
                .figures();
        StudyFigures full = design(line, TWO_TRUCKS, TODAY + sites.formatted(line.at("C"), 399, line.at("E")), routes)
                .figures();

        assertThat(roomy.hauling().sectors())
                .extracting(sector -> sector.site() + " " + sector.volume())
                .containsExactly("west 700", "east 700");
        assertThat(full.conclusions())
                .anyMatch(sentence -> sentence.contains("keep up with 1 blowers, and there are 2 sectors"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"curbline", "dismount", "park_and_loop", "combined", "relay"})
    void everyKindOfMailRouteIsStudied(String delivery) {
        String program = "preset: mail\nmail: {delivery: " + delivery + "}\nvehicles: [{id: truck, count: 2}]";

        StudyResult design = design(
                line, program, "today: routes.csv\nfleet: 1-2", "route,street\nleft,BA\nleft,CB\nright,AD\nright,DE\n");

        assertThat(plan(design, "resequenced").routes()).hasSize(2);
        assertThat(plan(design, "redesigned").routes()).hasSize(1);
        assertThat(design.figures().everyPlan()).allMatch(plan -> plan.unservedTasks() == 0);
        assertThat(design.figures().curve().fewest()).isEqualTo(1);
    }
}
