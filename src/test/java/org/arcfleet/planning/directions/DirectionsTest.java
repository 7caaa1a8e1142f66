package org.arcfleet.planning.directions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.planning.plan.Direction;
import org.arcfleet.planning.plan.Direction.Manoeuvre;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectionsTest {
    private final Sketch town =
            Sketch.of("""
                    A---B---C---D
                        |   |   |
                        E-<-F   G
                    """).name("Main Street", "ABCDG").name("Elm Lane", "BE").name("Oak Lane", "CF");

    private final Sketch circle = Sketch.of("""
                        N
                        |
                    W---A-<-B---E
                        v   ^
                        C->-D-<-I
                        |
                        S
                    """).form(Segment.Form.ROUNDABOUT, "ACDBA");

    @Test
    void stepsAlongOneStreetAreOneLineEvenAroundABend() {
        assertThat(lines(new HandRoute(town).serve("ABCDG")))
                .containsExactly("Head east on Main Street. Serve for 400 m.", "End of the route.");
    }

    @Test
    void tellsTurnsStopsAndWhereServiceChanges() {
        var drive = new HandRoute(town)
                .deadhead("AB")
                .serve("BCF")
                .serve("FE")
                .deadhead("EBA")
                .reload()
                .serve("AB");

        assertThat(lines(drive))
                .containsExactly(
                        "Head east on Main Street. Drive 100 m without serving.",
                        "At Elm Lane, continue on Main Street. Serve for 100 m.",
                        "Turn right onto Oak Lane. Serve for 100 m.",
                        "Turn right onto EF. Serve for 100 m.",
                        "Turn right onto Elm Lane. Drive 100 m without serving.",
                        "Turn left onto Main Street. Drive 100 m without serving.",
                        "Refill at yard (10 min).",
                        "Head east on Main Street. Serve for 100 m.",
                        "End of the route.");
    }

    @Test
    void tellsADeadEndFromAUTurnAtAJunction() {
        assertThat(lines(new HandRoute(town).serve("CDGDCD")))
                .containsSubsequence(
                        "Turn around at the dead end of Main Street. Serve for 200 m.",
                        "At Oak Lane, make a U-turn on Main Street. Serve for 100 m.");
    }

    @Test
    void countsOnlyTheExitsOfARoundaboutThatMayBeTaken() {
        List<Direction> directions =
                new HandRoute(circle).serve("SCDBE").by("truck").directions();

        assertThat(directions.get(1))
                .usingRecursiveComparison()
                .ignoringFields("message", "until")
                .isEqualTo(new Direction(
                        1,
                        Manoeuvre.ROUNDABOUT,
                        1,
                        "BE",
                        Step.Action.SERVE,
                        300,
                        "At the roundabout, take the 1st exit onto BE",
                        "At the roundabout, take the 1st exit onto BE. Serve for 300 m.",
                        null,
                        null));
        assertThat(lines(new HandRoute(circle).serve("EBACS")).get(1)).contains("3rd exit onto CS");
    }

    @Test
    void saysWhenToGoAllTheWayRound() {
        assertThat(lines(new HandRoute(circle).serve("SCDBACDBE")).get(1))
                .startsWith("At the roundabout, go all the way round, then take the 1st exit onto BE");
    }

    @Test
    void saysWhenServiceEndsWithTheRoundabout() {
        assertThat(lines(new HandRoute(circle).serve("SCDB").deadhead("BE")))
                .containsSubsequence(
                        "At the roundabout, take the 1st exit onto BE. Serve for 200 m.",
                        "Leave the roundabout on BE. Drive 100 m without serving.");
    }

    @Test
    void namesARampByItsSign() {
        town.name("", "CF").form(Segment.Form.RAMP, "CF").attribute("destination", "Airport;Harbour", "CF");

        assertThat(lines(new HandRoute(town).deadhead("BCF")).get(1))
                .startsWith("Turn right onto the ramp toward Airport, Harbour.");
    }

    /** Main Street runs north to a junction, where two streets leave on these bearings. The drive takes the first. */
    @ParameterizedTest
    @CsvSource({
        "-20, Mill Road, 20, Oak Road, KEEP_LEFT",
        "15, Mill Road, -5, Main Street, KEEP_RIGHT",
        "5, Main Street, 30, Oak Road, STRAIGHT",
        "40, Main Street, 0, Oak Road, KEEP_RIGHT",
        "40, Main Street, -90, Oak Road, STRAIGHT",
        "-40, Mill Road, 90, Oak Road, SLIGHT_LEFT",
        "150, Mill Road, 0, Main Street, SHARP_RIGHT"
    })
    void speaksUpWhereADriverCouldGoWrong(
            double taken, String name, double other, String otherName, Manoeuvre expected) {
        var network = new Network(
                List.of(arm(1, 180, "Main Street"), arm(2, taken, name), arm(3, other, otherName)),
                List.of(),
                DrivingSide.RIGHT);

        assertThat(new JunctionMove(network, new Arc(0, false), new Arc(1, true)).manoeuvre())
                .isEqualTo(expected);
    }

    private static Segment arm(int number, double bearing, String name) {
        double radians = Math.toRadians(bearing);
        var line =
                Polyline.of(List.of(Sketch.place(0, 0), Sketch.place(4 * Math.sin(radians), -2 * Math.cos(radians))));
        return new Segment(
                "s" + number,
                "",
                0,
                number,
                line,
                100,
                name,
                RoadClass.RESIDENTIAL,
                30,
                30,
                Segment.Form.STREET,
                false,
                Map.of(),
                List.of());
    }

    @ParameterizedTest
    @CsvSource({"1,5 m", "43,45 m", "447,450 m", "996,1.0 km", "12340,12.3 km"})
    void roundsDistances(double metres, String words) {
        assertThat(DistanceUnits.KM.distance(metres)).isEqualTo(words);
    }

    private static List<String> lines(HandRoute drive) {
        return drive.by("truck").directions().stream().map(Direction::text).toList();
    }
}
