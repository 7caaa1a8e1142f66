package org.arcfleet.operations.matching;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.arcfleet.planning.Scenario;
import org.arcfleet.planning.plan.Step;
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

    private Instant now = Scenario.START;

    private static List<Step> route(String path) {
        return Drives.serving(TOWN, path);
    }

    /** Drives a path with a fix every 5 s. */
    private void drive(RouteTracker tracker, String path, double noise, long seed) {
        for (Fix fix : Drives.along(TOWN, path, now, 7, 5, noise, new Random(seed))) {
            tracker.follow(fix);
            now = fix.time();
        }
    }

    @Test
    void followsARouteThatCrossesAndRetracesItselfInItsOrder() {
        for (int seed = 0; seed < 100; seed++) {
            var tracker = new RouteTracker(route("ABFJKGFEFBCBAE"));

            drive(tracker, "ABFJKGFEFBC", 10, seed);

            assertThat(tracker.whereabouts().step()).as("seed %d", seed).isBetween(9, 10);
        }
    }

    @Test
    void goesOnAfterALoopThatWasLeftOut() {
        for (int seed = 0; seed < 100; seed++) {
            var tracker = new RouteTracker(route("ABFEFGKLHDC"));

            drive(tracker, "ABFGKLHD", 10, seed);

            assertThat(tracker.whereabouts().step()).as("seed %d", seed).isBetween(8, 9);
        }
    }

    @Test
    void aMissedTurnOntoALaterPartOfTheRouteDoesNotMoveTheVehicleThere() {
        var tracker = new RouteTracker(route("ABFJKLHGFBCD"));

        drive(tracker, "ABC", 0, 0);
        assertThat(tracker.whereabouts().astray()).isTrue();
        assertThat(tracker.whereabouts().step()).isLessThan(2);
        drive(tracker, "CBFJK", 0, 0);
        assertThat(tracker.whereabouts().astray()).isFalse();
        assertThat(tracker.whereabouts().step()).isEqualTo(4);
    }

    @Test
    void aVehicleWhoseGpsComesOnLateIsFound() {
        var tracker = new RouteTracker(route("ABCDHLKJIEFGCBFJKGH"));

        tracker.follow(Fix.of(now, TOWN.at("L"), null));
        assertThat(tracker.whereabouts().astray()).isTrue();
        drive(tracker, "LKJIEFGCBFJKG", 0, 0);
        assertThat(tracker.whereabouts().astray()).isFalse();
        assertThat(tracker.whereabouts().step()).isEqualTo(17);
    }

    @Test
    void aWildFixChangesNothing() {
        var tracker = new RouteTracker(route("ABCDHLKJ"));
        drive(tracker, "AB", 0, 0);
        RouteProgress before = tracker.whereabouts();

        tracker.follow(Fix.of(now.plusSeconds(1), TOWN.at("K"), null));

        assertThat(tracker.whereabouts())
                .usingRecursiveComparison()
                .ignoringFields("time", "fix")
                .isEqualTo(before);
    }

    @Test
    void theCrewsWordMovesTheVehicleOnUnlessItLeapsAhead() {
        var tracker = new RouteTracker(route("ABCDHLKJIE"));

        tracker.confirm(List.of(1, 0), now);
        tracker.confirm(List.of(1, 8), now);

        assertThat(tracker.whereabouts().step()).isEqualTo(2);
    }
}
