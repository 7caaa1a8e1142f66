package org.arcfleet.operations.matching;

import static org.arcfleet.operations.matching.Drives.GRID;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.arcfleet.planning.Scenario;
import org.arcfleet.streets.Sketch;
import org.arcfleet.streets.tracks.Fix;
import org.arcfleet.streets.tracks.TrackFile;
import org.arcfleet.streets.tracks.VehicleTrack;
import org.junit.jupiter.api.Test;

class TrackMatcherTest {
    private static final MatchingGraph GRAPH = new MatchingGraph(GRID.network());

    private static List<Fix> drive(String path, Instant start, int every, double noise, long seed) {
        return new ArrayList<>(Drives.along(GRID, path, start, 7, every, noise, new Random(seed)));
    }

    private static List<Fix> drive(String path) {
        return drive(path, Scenario.START, 5, 0, 0);
    }

    private static MatchedTracks match(MatchingGraph graph, List<Fix> fixes) {
        return MatchedTracks.of(
                graph, new TrackFile(List.of(new VehicleTrack("t", fixes)), 0, List.of()), Map.of(), arc -> 50);
    }

    private static List<String> served(List<Fix> fixes) {
        return match(GRAPH, fixes)
                .traversals()
                .filter(Traversal::isService)
                .map(traversal -> GRID.letters(traversal.arc()))
                .toList();
    }

    @Test
    void creditsMostOfRandomDrivesAndLittleThatWasNotDriven() {
        for (int every : List.of(1, 5, 15, 30, 60)) {
            int credited = 0;
            int wrong = 0;
            for (int seed = 0; seed < 20; seed++) {
                String path = Drives.wandering(100, new Random(seed));
                List<String> open = new ArrayList<>(
                        GRID.arcs(path).stream().map(GRID::letters).toList());
                for (String arc : served(drive(path, Scenario.START, every, 8, seed))) {
                    credited++;
                    wrong += open.remove(arc) ? 0 : 1;
                }
            }
            assertThat(wrong).as("false credits at %d s", every).isLessThanOrEqualTo(credited / 50);
            assertThat(credited).as("credits at %d s", every).isGreaterThan(every <= 15 ? 1900 : 0);
        }
    }

    @Test
    void followsATruckRoundABlockAndBackTheWayItCame() {
        assertThat(served(drive("ABFEABCBFG"))).containsExactly("BF", "FE", "EA", "AB", "BC", "CB", "BF", "FG");
    }

    @Test
    void aTruckThatTurnsRoundInMidStreetHasNotServedIt() {
        List<Fix> fixes = drive("ABC");
        List<Fix> out = fixes.subList(0, fixes.size() - 3);
        List<Fix> all = new ArrayList<>(out);
        for (int back = out.size() - 2; back >= 0; back--) {
            all.add(Fix.of(
                    all.get(all.size() - 1).time().plusSeconds(5), out.get(back).at(), null));
        }

        assertThat(served(all)).doesNotContain("BC", "CB");
    }

    @Test
    void theWayAcrossASilenceIsAGuess() {
        List<Fix> fixes = drive("ABC");
        fixes.addAll(drive("HLKJ", fixes.get(fixes.size() - 1).time().plusSeconds(150), 5, 0, 0));

        assertThat(served(fixes)).containsExactly("BC", "LK", "KJ");
        assertThat(match(GRAPH, fixes).traversals())
                .anyMatch(traversal -> traversal.complete() && !traversal.certain());
    }

    @Test
    void onlyAStreetWithTheBladeDownIsServed() {
        List<Fix> fixes = drive("EABCDH");
        fixes.replaceAll(fix -> new Fix(
                fix.time(),
                fix.at(),
                null,
                null,
                fix.at().lon() < GRID.at("B").lon()
                        || fix.at().lon() > GRID.at("C").lon(),
                null));

        assertThat(served(fixes)).containsExactly("AB", "CD", "DH");
    }

    @Test
    void withNoBladeATruckThatIsTooFastOnlyDrives() {
        assertThat(served(Drives.along(GRID, "ABCDHL", Scenario.START, 20, 2, 0, new Random(0))))
                .isEmpty();
    }

    @Test
    void wildRepeatedAndFarFixesAreCountedAndChangeNothing() {
        List<Fix> fixes = drive("ABCDHLK");
        List<String> clean = served(fixes);
        fixes.add(8, Fix.of(fixes.get(7).time().plusSeconds(1), GRID.at("I"), null));
        fixes.add(12, fixes.get(11));
        fixes.add(Fix.of(Scenario.START.plusSeconds(3000), Sketch.place(100, 100), null));

        assertThat(served(fixes)).isEqualTo(clean);
        assertThat(match(GRAPH, fixes).dropped())
                .containsEntry("jump", 1)
                .containsEntry("repeated", 1)
                .containsEntry("offMap", 1);
    }

    @Test
    void fixesThatAReceiverGuessedBeforeItLeaptToItsTruePlaceAreTakenBack() {
        List<Fix> fixes = Drives.along(GRID, "IEABFJK", Scenario.START, 15, 1, 0, new Random(0));
        List<Fix> straightOn = Drives.along(GRID, "IEABCD", Scenario.START, 15, 1, 0, new Random(0));
        for (int second = 30; second < 37; second++) {
            fixes.set(second, straightOn.get(second));
        }

        assertThat(match(GRAPH, fixes).traversals().map(traversal -> GRID.letters(traversal.arc())))
                .containsExactly("IE", "EA", "AB", "BF", "FJ", "JK");
    }

    @Test
    void aTruckThatIdlesInAStreetServesNothingMore() {
        var random = new Random(1);
        List<Fix> fixes = drive("ABF");
        for (int fix = 0; fix < 500; fix++) {
            fixes.add(Fix.of(
                    fixes.get(fixes.size() - 1).time().plusSeconds(15),
                    Sketch.place(6 + random.nextGaussian() * 0.32, 3 + random.nextGaussian() * 0.16),
                    null));
        }

        assertThat(served(fixes)).containsExactly("BF");
    }
}
