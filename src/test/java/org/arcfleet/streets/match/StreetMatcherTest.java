package org.arcfleet.streets.match;

import static org.arcfleet.streets.match.TravelDirection.BACKWARD;
import static org.arcfleet.streets.match.TravelDirection.BOTH;
import static org.arcfleet.streets.match.TravelDirection.EASTBOUND;
import static org.arcfleet.streets.match.TravelDirection.FORWARD;
import static org.arcfleet.streets.match.TravelDirection.NORTHBOUND;
import static org.arcfleet.streets.match.TravelDirection.WESTBOUND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.arcfleet.SharedData;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Sketch;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.Turn;
import org.arcfleet.streets.read.NetworkReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

class StreetMatcherTest {
    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    private final Sketch town = Sketch.of("""
                    A---B---C---D
                    |   |   |   |
                    E---F-<-G---H
                    """).name("Grüne Straße", "ABC").attribute("ref", "B 14;St 2240", "BCD");
    private final StreetMatcher matcher = new StreetMatcher(town.network());

    @ParameterizedTest
    @ValueSource(strings = {"Grüne Straße", "GRÜNE STRASSE", " grüne\u00a0 straße ", "Gru\u0308ne-Straße"})
    void aNameMatchesHoweverItIsTyped(String name) {
        assertThat(segments(new StreetReference.Street(name))).containsExactly("AB", "BC");
    }

    @Test
    void aRoadNumberIsANameToo() {
        assertThat(segments(new StreetReference.Street("st2240"))).containsExactly("BC", "CD");
    }

    @Test
    void suggestsTheNameThatWasMeant() {
        assertThat(matcher.explain(new StreetReference.Street("Gruene Str."), BOTH))
                .containsExactly("No street is called \"Gruene Str.\". Did you mean \"Grüne Straße\"?");
        assertThat(matcher.explain(new StreetReference.Street(""), BOTH)).containsExactly("No street is called \"\".");
    }

    @Test
    void knownIdsMatchAndTheOthersAreNamed() {
        var where = new StreetReference.Segments(List.of("FG", "XY", "AB"));

        assertThat(segments(where)).containsExactly("AB", "FG");
        assertThat(matcher.explain(where, BOTH)).containsExactly("No segment has the id XY.");
        assertThat(segments(new StreetReference.SourceIds(List.of("CD", "way/AB"))))
                .containsExactly("AB", "CD");
    }

    @Test
    void aPointMatchesTheNearestSegmentWithinReach() {
        assertThat(segments(shape(2, 0.3))).containsExactly("AB");
        assertThat(segments(shape(2, -1.1))).isEmpty();
        assertThat(matcher.explain(shape(2, -1.1), BOTH))
                .singleElement()
                .asString()
                .contains("within 50 m");
    }

    @Test
    void aLineMatchesWhatItRunsAlongThoughOffsetAndOvershooting() {
        StreetReference line = shape(3.5, 0.2, 12.4, 0.1);

        assertThat(segments(line)).containsExactly("BC", "CD");
        assertThat(matcher.explain(line, BOTH)).isEmpty();
    }

    @Test
    void aShortLineMatchesTheLongSegmentThatItLiesOn() {
        assertThat(segments(shape(1.8, 0, 2.2, 0))).containsExactly("AB");
    }

    @Test
    void aLineAcrossStreetsMatchesNone() {
        assertThat(segments(shape(2, -1, 2, 3))).isEmpty();
        assertThat(matcher.explain(shape(2, -1, 2, 3), BOTH))
                .singleElement()
                .asString()
                .contains("along no street");
    }

    @Test
    void saysHowMuchOfALineMatchesNothing() {
        assertThat(matcher.explain(shape(8, 0, 20, 0), BOTH))
                .singleElement()
                .asString()
                .matches("18\\d m of the line .*");
    }

    @Test
    void directionFollowsTheLineOrElseTheSegment() {
        assertThat(arcs(shape(8, 0, 0, 0), FORWARD)).containsExactly("BA", "CB");
        assertThat(arcs(shape(8, 0, 0, 0), BACKWARD)).containsExactly("AB", "BC");
        assertThat(arcs(new StreetReference.Street("CD"), BACKWARD)).containsExactly("DC");
        assertThat(arcs(new StreetReference.Street("FG"), BOTH)).containsExactly("GF");
    }

    @Test
    void aCompassDirectionHoldsAroundTheBendsOfALine() {
        assertThat(arcs(shape(0, 0, 8, 0, 8, 2, 12, 2), WESTBOUND)).containsExactly("BA", "CB", "GC", "HG");
        assertThat(arcs(new StreetReference.Street("BF"), NORTHBOUND)).containsExactly("FB");
        assertThat(matcher.explain(new StreetReference.Street("FG"), EASTBOUND))
                .containsExactly("These streets carry no eastbound traffic.");
    }

    @Test
    void aPolygonMatchesTheStreetsInsideAndNotThoseThatPokeIn() {
        assertThat(segments(box(3.6, -0.2, 8.4, 2.2))).containsExactly("BC", "BF", "CG", "FG");
        assertThat(segments(box(1.9, -0.1, 2.1, 0.1))).containsExactly("AB");
        assertThat(segments(box(3.8, -0.1, 4.2, 0.1))).containsExactly("AB", "BC", "BF");
    }

    @Test
    void aPolygonThatCrossesItselfStillMatches() {
        var bowTie = GEOMETRY.createPolygon(coordinates(-1, -3, 13, 5, 13, -3, -1, 5, -1, -3));

        assertThat(segments(new StreetReference.Shape(bowTie))).contains("AE", "DH");
    }

    @Test
    void noticesSwappedCoordinates() {
        var swapped = GEOMETRY.createPoint(
                new Coordinate(town.at("F").lat(), town.at("F").lon()));

        assertThat(matcher.explain(new StreetReference.Shape(swapped), BOTH))
                .singleElement()
                .asString()
                .contains("swapped");
    }

    @Test
    void refusesALineOfAbsurdLength() {
        assertThatThrownBy(() -> matcher.segments(shape(0, 0, 0, 20_000)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("500 km");
    }

    @Test
    void findsDrivesThroughARealTownFromLinesDrawnBesideThem() {
        Network network =
                NetworkReader.read(SharedData.file("data/osm/lauf.osm.pbf")).network();
        var real = new StreetMatcher(network);
        var random = new Random(1);
        double drivenMetres = 0;
        double wrongMetres = 0;
        for (int round = 0; round < 200; round++) {
            List<Arc> drive = randomDrive(network, random);
            double east = (random.nextDouble() - 0.5) * 1e-4;
            double north = (random.nextDouble() - 0.5) * 7e-5;
            var line = GEOMETRY.createLineString(drive.stream()
                    .flatMap(arc -> network.line(arc).points().stream())
                    .map(point -> new Coordinate(point.lon() + east, point.lat() + north))
                    .toArray(Coordinate[]::new));
            Set<Arc> matched = real.arcs(new StreetReference.Shape(line), FORWARD);
            Set<Arc> either = new HashSet<>(matched);
            either.addAll(drive);
            for (Arc arc : either) {
                drivenMetres += drive.contains(arc) ? network.segment(arc).metres() : 0;
                wrongMetres += drive.contains(arc) != matched.contains(arc)
                        ? network.segment(arc).metres()
                        : 0;
            }
        }
        assertThat(wrongMetres / drivenMetres).isLessThan(0.01);
    }

    private static List<Arc> randomDrive(Network network, Random random) {
        List<Arc> drive = new ArrayList<>();
        int junction = network.segments()
                .get(random.nextInt(network.segments().size()))
                .from();
        while (drive.size() < 8) {
            List<Arc> exits = network.leaving(junction).stream()
                    .filter(arc ->
                            drive.isEmpty() || Turn.between(network, drive.get(drive.size() - 1), arc) != Turn.U_TURN)
                    .toList();
            if (exits.isEmpty()) {
                break;
            }
            drive.add(exits.get(random.nextInt(exits.size())));
            junction = network.head(drive.get(drive.size() - 1));
        }
        return drive;
    }

    private List<String> segments(StreetReference where) {
        return matcher.segments(where).stream()
                .map(index -> town.letters(new Arc(index, true)))
                .toList();
    }

    private List<String> arcs(StreetReference where, TravelDirection direction) {
        return matcher.arcs(where, direction).stream().map(town::letters).toList();
    }

    /** A point or a line, as columns and rows of the drawing. */
    private static StreetReference shape(double... columnsAndRows) {
        Coordinate[] points = coordinates(columnsAndRows);
        return new StreetReference.Shape(
                points.length == 1 ? GEOMETRY.createPoint(points[0]) : GEOMETRY.createLineString(points));
    }

    private static StreetReference box(double left, double top, double right, double bottom) {
        return new StreetReference.Shape(
                GEOMETRY.createPolygon(coordinates(left, top, right, top, right, bottom, left, bottom, left, top)));
    }

    private static Coordinate[] coordinates(double... columnsAndRows) {
        return IntStream.range(0, columnsAndRows.length / 2)
                .mapToObj(i -> {
                    LonLat place = Sketch.place(columnsAndRows[2 * i], columnsAndRows[2 * i + 1]);
                    return new Coordinate(place.lon(), place.lat());
                })
                .toArray(Coordinate[]::new);
    }
}
