package org.arcfleet.operations.history;

import static org.arcfleet.operations.matching.Drives.GRID;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.arcfleet.operations.matching.Drives;
import org.arcfleet.operations.matching.MatchingGraph;
import org.arcfleet.operations.matching.RouteAlignment;
import org.arcfleet.planning.Scenario;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.streets.tracks.Fix;
import org.junit.jupiter.api.Test;

class VehicleLogTest {
    private static final ProgramStreets STREETS = Drives.streets(GRID, "preset: plowing");
    private static final MatchingGraph GRAPH = new MatchingGraph(STREETS.network());

    private static VehicleLog.VehicleDuty duty(List<Step> steps) {
        return new VehicleLog.VehicleDuty(
                "night",
                STREETS,
                GRAPH,
                steps.isEmpty()
                        ? null
                        : new VehicleLog.GivenRoute(
                                new UUID(0, 1), 1, steps, RouteAlignment.of(steps, STREETS.network())));
    }

    private static List<LoggedTraversal> log(
            List<Fix> fixes, VehicleLog.VehicleDuty duty, int stepBefore, BooleanSupplier peeks) {
        var log = new VehicleLog("t", route -> stepBefore);
        List<LoggedTraversal> entries = new ArrayList<>();
        for (Fix fix : fixes) {
            entries.addAll(log.add(fix, duty));
            if (peeks.getAsBoolean()) {
                log.tail();
            }
        }
        entries.addAll(log.tail());
        return entries;
    }

    @Test
    void theLogIsTheSameWhateverTheBatchesAndWhereverMatchingBeginsAgain() {
        for (int seed = 0; seed < 60; seed++) {
            var random = new Random(seed);
            String path = Drives.wandering(200, random);
            List<Fix> fixes = Drives.along(
                    GRID, path, Scenario.START, 7, List.of(2, 5, 15).get(seed % 3), 8, random);
            VehicleLog.VehicleDuty duty = duty(seed % 2 == 0 ? List.of() : Drives.serving(GRID, path));
            List<LoggedTraversal> whole = log(fixes, duty, -1, () -> false);
            assertThat(log(fixes, duty, -1, random::nextBoolean))
                    .as("seed %d", seed)
                    .isEqualTo(whole);

            int late = random.nextInt(fixes.size());
            List<Fix> without = new ArrayList<>(fixes);
            without.remove(late);
            ReplayWindow window = ReplayWindow.before(fixes.get(late).time(), fixes.subList(0, late), true);
            List<LoggedTraversal> stored = log(without, duty, -1, () -> false);
            int stepBefore = stored.stream()
                    .filter(entry ->
                            !entry.end().isAfter(fixes.get(window.first()).time()))
                    .mapToInt(entry -> entry.route().step())
                    .max()
                    .orElse(-1);
            List<LoggedTraversal> mended = Stream.concat(
                            stored.stream().filter(entry -> !entry.end().isAfter(window.cut())),
                            log(fixes.subList(window.first(), fixes.size()), duty, stepBefore, () -> false).stream()
                                    .filter(entry -> entry.end().isAfter(window.cut())))
                    .toList();

            assertThat(mended).as("seed %d", seed).isEqualTo(whole);
        }
    }

    @Test
    void aVehiclesOwnDeadheadIsNotServedAndAStreetOffItsRouteIs() {
        List<Step> route = new ArrayList<>(Drives.serving(GRID, "EABCDH"));
        route.set(2, route.get(2).asDeadhead());

        List<LoggedTraversal> entries = log(
                Drives.along(GRID, "EABCDHGF", Scenario.START, 7, 5, 0, new Random(0)), duty(route), -1, () -> false);

        assertThat(entries)
                .filteredOn(LoggedTraversal::isService)
                .extracting(entry -> entry.segment() + " " + entry.route().pass())
                .containsExactly("AB 1", "CD 1", "DH 1", "GH 0", "FG 0");
    }

    @Test
    void aBladeThatMovesBetweenTwoRareFixesDoesSoWhereTheRouteSays() {
        List<Step> route = new ArrayList<>(Drives.serving(GRID, "IEABCDH"));
        List.of(0, 1, 2).forEach(step -> route.set(step, route.get(step).asDeadhead()));
        List<Fix> fixes = Drives.along(GRID, "IEABCDH", Scenario.START, 7, 30, 0, new Random(0));
        fixes.replaceAll(fix ->
                new Fix(fix.time(), fix.at(), null, null, fix.time().isAfter(Scenario.START.plusSeconds(70)), null));

        assertThat(log(fixes, duty(route), -1, () -> false))
                .filteredOn(LoggedTraversal::isService)
                .extracting(LoggedTraversal::segment)
                .startsWith("BC");
    }

    /** The repair knew that CD was done, and has the vehicle only finish driving along it. */
    @Test
    void aStreetOnWhichARepairTookOverIsStillServedWhenTheFixesAreReadAgain() {
        List<Step> route = Drives.serving(GRID, "EABCDH");
        List<Step> rest = List.of(route.get(3).asDeadhead(), route.get(4));
        var repaired = new VehicleLog.VehicleDuty(
                "night",
                STREETS,
                GRAPH,
                new VehicleLog.GivenRoute(new UUID(0, 1), 2, rest, RouteAlignment.of(rest, STREETS.network())));
        VehicleLog.VehicleDuty first = duty(route);
        var log = new VehicleLog("t", given -> -1);
        List<LoggedTraversal> entries = new ArrayList<>();

        for (Fix fix : Drives.along(GRID, "EABCDH", Scenario.START, 7, 2, 0, new Random(0))) {
            entries.addAll(log.add(fix, fix.time().isBefore(route.get(3).end().minusSeconds(4)) ? first : repaired));
        }
        entries.addAll(log.tail());

        assertThat(entries)
                .filteredOn(LoggedTraversal::isService)
                .extracting(LoggedTraversal::segment)
                .contains("BC", "CD", "DH");
    }
}
