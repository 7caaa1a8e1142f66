package org.arcfleet.operations.matching;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.arcfleet.operations.matching.RouteTracker.Duty;
import org.arcfleet.planning.Scenario;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.Sketch;
import org.arcfleet.streets.tracks.Fix;
import org.junit.jupiter.api.Test;

class RouteTrackerTest {
    private static final Sketch TOWN = Sketch.of("""
            A---B---C---D
            |   |   |   |
            E---F---G---H
            |   |   |   |
            I---J---K---L
            """);

    private static final double METRES_PER_FIX = 35;
    private static final double METRES_PER_DEGREE = 111_195;

    private Instant now = Scenario.START;

    /** A route that serves every step of a path. */
    private static List<Step> route(String path) {
        List<Step> steps = new ArrayList<>();
        Instant time = Scenario.START;
        for (Arc arc : TOWN.arcs(path)) {
            Polyline line = TOWN.network().line(arc);
            Instant end = time.plusSeconds((long) (line.metres() / 7));
            steps.add(new Step(
                    Step.Action.SERVE,
                    Step.Mode.DRIVE,
                    TOWN.letters(arc),
                    arc.forward(),
                    "",
                    1,
                    1,
                    null,
                    time,
                    end,
                    0,
                    null,
                    line,
                    1));
            time = end;
        }
        return steps;
    }

    /** Drives a path with a fix every 5 s, and gives the steps that are credited. */
    private List<Integer> drive(RouteTracker tracker, String path, double noise, Random random, Duty duty) {
        List<Integer> credited = new ArrayList<>();
        for (int index = 1; index < path.length(); index++) {
            LonLat from = TOWN.at(path.substring(index - 1, index));
            LonLat to = TOWN.at(path.substring(index, index + 1));
            int fixes = (int) Math.ceil(from.metresTo(to) / METRES_PER_FIX);
            for (int fix = 1; fix <= fixes; fix++) {
                double lat = from.lat()
                        + (to.lat() - from.lat()) * fix / fixes
                        + random.nextGaussian() * noise / METRES_PER_DEGREE;
                double lon = from.lon()
                        + (to.lon() - from.lon()) * fix / fixes
                        + random.nextGaussian() * noise / METRES_PER_DEGREE / Math.cos(Math.toRadians(lat));
                now = now.plusSeconds(5);
                credited.addAll(tracker.follow(Fix.of(now, new LonLat(lon, lat), null), duty));
            }
        }
        return credited;
    }

    private List<Integer> drive(RouteTracker tracker, String path) {
        return drive(tracker, path, 0, new Random(0), Duty.SERVING);
    }

    @Test
    void creditsARouteThatCrossesAndRetracesItselfInItsOrder() {
        String path = "ABFJKGFEFBCBA";
        for (int seed = 0; seed < 100; seed++) {
            var tracker = new RouteTracker(route(path + "E"));
            assertThat(drive(tracker, path + "E", 10, new Random(seed), Duty.SERVING)
                            .subList(0, 12))
                    .as("seed %d", seed)
                    .isEqualTo(IntStream.range(0, 12).boxed().toList());
        }
    }

    @Test
    void aSkippedLoopIsNotCreditedAndTheRestIs() {
        for (int seed = 0; seed < 100; seed++) {
            var tracker = new RouteTracker(route("ABFEFGKLHDC"));
            assertThat(drive(tracker, "ABFGKLHDC", 10, new Random(seed), Duty.SERVING))
                    .as("seed %d", seed)
                    .contains(0, 1, 4, 5, 6, 7, 8)
                    .doesNotContain(2, 3);
        }
    }

    @Test
    void aMissedTurnOntoALaterPartOfTheRouteCreditsNothingThere() {
        var tracker = new RouteTracker(route("ABFJKLHGFBCD"));

        assertThat(drive(tracker, "ABC")).containsExactly(0);
        assertThat(tracker.whereabouts().astray()).isTrue();
        assertThat(drive(tracker, "CBFJK")).containsExactly(1, 2, 3);
        assertThat(tracker.whereabouts().astray()).isFalse();
    }

    @Test
    void drivingAStreetTheWrongWayDoesNotServeIt() {
        assertThat(drive(new RouteTracker(route("ABCDHGFEA")), "AEFGH")).isEmpty();
    }

    @Test
    void nothingIsCreditedAcrossASilenceOrWithTheBladeUp() {
        var tracker = new RouteTracker(route("ABCDHLKJIE"));
        assertThat(drive(tracker, "AB")).containsExactly(0);
        assertThat(drive(tracker, "BC", 0, new Random(0), Duty.DRIVING_ONLY)).isEmpty();
        now = now.plus(Duration.ofMinutes(10));
        assertThat(drive(tracker, "HLKJIE")).doesNotContain(2, 3).contains(5, 6, 7);
    }

    @Test
    void aVehicleWhoseGpsComesOnLateIsFound() {
        var tracker = new RouteTracker(route("ABCDHLKJIEFGCBFJKGH"));
        tracker.follow(Fix.of(now, TOWN.at("L"), null), Duty.SERVING);
        assertThat(tracker.whereabouts().astray()).isTrue();

        assertThat(drive(tracker, "LKJIEFGCBFJKG")).contains(6, 7, 8, 15).doesNotContain(0, 1, 2, 3, 4);
        assertThat(tracker.whereabouts().astray()).isFalse();
    }

    @Test
    void whatIsOnlyDrivenAfterAJumpEarnsNothingOnceTheJumpIsBelieved() {
        var tracker = new RouteTracker(route("ABCDHLKJIEFGCBFJKGH"));
        drive(tracker, "AB");
        now = now.plus(Duration.ofMinutes(5));
        assertThat(drive(tracker, "LKJ", 0, new Random(0), Duty.DRIVING_ONLY)).isEmpty();
        assertThat(drive(tracker, "JIEFGCBFJKG")).contains(7, 8, 15).doesNotContain(5, 6);
    }

    @Test
    void fixesOfTheRouteBeforeMoveTheVehicleOnAndEarnNothing() {
        var tracker = new RouteTracker(route("ABCDHLKJIE"));
        assertThat(drive(tracker, "ABCDH", 0, new Random(0), Duty.ON_EARLIER_ROUTE))
                .isEmpty();
        assertThat(tracker.whereabouts().step()).isEqualTo(3);
        assertThat(drive(tracker, "HLKJ")).contains(4, 5, 6).doesNotContain(0, 1, 2);
    }

    @Test
    void aWildFixChangesNothing() {
        var tracker = new RouteTracker(route("ABCDHLKJ"));
        drive(tracker, "AB");
        assertThat(tracker.follow(Fix.of(now.plusSeconds(1), TOWN.at("K"), null), Duty.SERVING))
                .isEmpty();
        assertThat(drive(tracker, "BCD")).containsExactly(1, 2);
    }

    @Test
    void theCrewsWordMovesTheVehicleOnUnlessItLeapsAhead() {
        var tracker = new RouteTracker(route("ABCDHLKJIE"));
        assertThat(tracker.confirm(List.of(1, 0), now)).containsExactly(0, 1);
        assertThat(tracker.confirm(List.of(1, 8), now)).containsExactly(8);
        assertThat(tracker.whereabouts().step()).isEqualTo(2);
    }

    @Test
    void aSkippedStepIsNotCreditedAlthoughItIsDriven() {
        var tracker = new RouteTracker(route("ABCDH"));

        tracker.skip(List.of(1));

        assertThat(drive(tracker, "ABCDH", 0, new Random(1), Duty.SERVING)).containsExactly(0, 2, 3);
    }
}
