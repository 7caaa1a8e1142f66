package org.arcfleet.streets.town;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** Draws the demo town: the river and the main roads by hand, grids between them, and suburbs around. */
final class TownLayout {
    static final LineString RIVER = TownCurves.through(
            -2300, -20, -1600, -260, -1000, -170, -450, -330, 100, -380, 650, -220, 1200, -330, 1700, -640, 2300, -700);

    /** Where Works Road ends. */
    static final Coordinate YARD = new Coordinate(1130, 130);

    private static final Coordinate ROUNDABOUT = new Coordinate(880, 400);
    private static final double ROUNDABOUT_METRES = 28;
    private static final double RIVER_HALF_WIDTH = 35;

    private final List<TownRoad> roads = new ArrayList<>();
    private final TownStreetNames names = new TownStreetNames();

    private TownLayout() {}

    /** The roads cross and overshoot each other freely; they are joined when the file is written. */
    static List<TownRoad> draw() {
        return new TownLayout().drawAll();
    }

    private List<TownRoad> drawAll() {
        drawMainRoads();
        List<TownRoad> mainRoads = List.copyOf(roads);
        Geometry grids = drawGrids(mainRoads);
        roads.add(TownRoad.of(TownCurves.through(850, 150, 1000, 150, YARD.x, YARD.y), "unclassified", "Works Road"));
        Geometry outline = TownCurves.PLANE.createPolygon(TownCurves.through(
                        -1750, 300, -1450, 900, -700, 1280, 200, 1400, 1000, 1230, 1650, 750, 1750, 0, 1450, -900, 700,
                        -1380, -300, -1450, -1200, -1150, -1680, -500, -1750, 300)
                .getCoordinates());
        var suburbs =
                new TownSuburbs(roads, outline.difference(RIVER.buffer(85)).difference(grids), names);
        List<TownRoad> drives = suburbs.branchFrom(mainRoads, 290, 620);
        List<TownRoad> courts = suburbs.branchFrom(drives, 115, 260);
        suburbs.branchFrom(courts, 135, 130);
        addRoundabout();
        addBridges();
        return roads;
    }

    private void drawMainRoads() {
        add(
                "primary",
                "Main Street",
                -2150,
                520,
                -1500,
                330,
                -800,
                260,
                0,
                270,
                500,
                320,
                880,
                400,
                1500,
                480,
                2100,
                760);
        add(
                "primary",
                "Bridge Street",
                260,
                1700,
                90,
                1150,
                -10,
                700,
                0,
                270,
                20,
                -380,
                -40,
                -850,
                60,
                -1300,
                -60,
                -1750);
        add(
                "secondary",
                "Mill Road",
                -1250,
                1420,
                -900,
                900,
                -790,
                500,
                -790,
                100,
                -760,
                -300,
                -820,
                -750,
                -1150,
                -1450);
        add("secondary", "Station Road", 1150, 1500, 860, 900, 880, 400, 850, 0, 880, -400, 800, -850, 1000, -1550);
        add("tertiary", "Highfield Avenue", -900, 850, -450, 790, 0, 800, 450, 850, 865, 860);
        add("tertiary", "Southgate Avenue", -855, -800, -450, -860, -40, -850, 400, -790, 812, -800);
        add("tertiary", "River Street", -790, -110, -450, -240, 100, -290, 650, -130, 865, -135);
        add("tertiary", "Ferry Street", -775, -310, -450, -425, 100, -470, 650, -315, 890, -330);
    }

    private void add(String highway, String name, double... xys) {
        roads.add(TownRoad.of(TownCurves.through(xys), highway, name).with("maxspeed", "50"));
    }

    /** Fills the older quarters between the main roads, and gives the area that they cover. */
    private Geometry drawGrids(List<TownRoad> mainRoads) {
        var polygonizer = new Polygonizer();
        polygonizer.add(TownCurves.PLANE
                .buildGeometry(mainRoads.stream().map(TownRoad::line).toList())
                .union());
        Geometry blocks = polygonizer.getGeometry();
        Geometry centre = quarter(blocks, -400, 0).union(quarter(blocks, 400, 0));
        Geometry north = quarter(blocks, -400, 500).union(quarter(blocks, 400, 600));
        Geometry south = quarter(blocks, -400, -650);

        List<String> across = List.of(
                "Tannery", "Cooper", "Church", "Market", "Chapel", "Bank", "Weaver", "Corn", "Foundry", "Castle",
                "School", "Forge");
        double[] centreXs = {-670, -560, -450, -340, -230, -120, 130, 250, 370, 490, 610, 730};
        for (int i = 0; i < centreXs.length; i++) {
            LineString line = TownCurves.through(centreXs[i] * 1.02, -400, centreXs[i], 0, centreXs[i] * 0.97, 450);
            var road = TownRoad.of(i % 2 == 0 ? line : line.reverse(), "residential", across.get(i) + " Street");
            fill(centre, i > 0 && i < 11 ? road.with("oneway", "yes").with("maxspeed", "30") : road);
        }
        fill(
                centre,
                TownRoad.of(TownCurves.through(-850, 150, 0, 140, 950, 240), "residential", "King Street")
                        .with("oneway", "yes"));
        fill(
                centre,
                TownRoad.of(TownCurves.through(950, 80, 0, 10, -850, 30), "residential", "Queen Street")
                        .with("oneway", "yes"));
        fill(
                centre,
                TownRoad.of(
                        TownCurves.through(-565, -100, -300, -115, 0, -135, 250, -115, 493, -60),
                        "residential",
                        "Wharf Street"));

        double[] northXs = {-605, -490, -380, -275, -160, 180, 305, 425, 545, 665};
        fillAll(north, northXs.length, "Street", i -> TownCurves.through(northXs[i], 200, northXs[i] * 1.05 - 25, 950));
        fillAll(north, 3, "Avenue", i -> TownCurves.through(-950, 400 + i * 130, 0, 400 + i * 132, 950, 510 + i * 118));
        fillAll(south, 5, "Street", i -> TownCurves.through(-630 + i * 125, -300, -710 + i * 130, -950));
        fillAll(
                south,
                2,
                "Avenue",
                i -> TownCurves.through(-900, -470 - i * 150, -450, -570 - i * 145, 100, -610 - i * 120));
        return centre.union(north).union(south);
    }

    private static Geometry quarter(Geometry blocks, double x, double y) {
        Point inside = TownCurves.PLANE.createPoint(new Coordinate(x, y));
        for (int i = 0; i < blocks.getNumGeometries(); i++) {
            if (blocks.getGeometryN(i).contains(inside)) {
                return blocks.getGeometryN(i);
            }
        }
        throw new IllegalStateException("the main roads do not enclose " + inside);
    }

    private void fillAll(Geometry quarter, int count, String lastWord, IntFunction<LineString> line) {
        for (int i = 0; i < count; i++) {
            fill(quarter, TownRoad.of(line.apply(i), "residential", names.next(List.of(lastWord))));
        }
    }

    private void fill(Geometry quarter, TownRoad road) {
        TownCurves.lines(road.line().intersection(quarter.buffer(1))).forEach(line -> roads.add(road.along(line)));
    }

    private void addRoundabout() {
        Geometry island = TownCurves.PLANE.createPolygon(
                TownCurves.circle(ROUNDABOUT, ROUNDABOUT_METRES - 1).getCoordinates());
        List<TownRoad> whole = List.copyOf(roads);
        roads.clear();
        whole.forEach(
                road -> TownCurves.lines(road.line().difference(island)).forEach(line -> roads.add(road.along(line))));
        roads.add(TownRoad.of(TownCurves.circle(ROUNDABOUT, ROUNDABOUT_METRES), "primary", "Station Circle")
                .with("junction", "roundabout"));
    }

    /** Where a road crosses the water, it becomes a bridge with a name of its own. */
    private void addBridges() {
        Geometry water = RIVER.buffer(RIVER_HALF_WIDTH);
        for (TownRoad road : List.copyOf(roads)) {
            if (road.line().intersects(water)) {
                String name = road.name().startsWith("Bridge")
                        ? "Old Bridge"
                        : road.name().replace("Road", "Bridge");
                roads.remove(road);
                TownCurves.lines(road.line().difference(water)).forEach(line -> roads.add(road.along(line)));
                TownCurves.lines(road.line().intersection(water))
                        .forEach(line ->
                                roads.add(road.along(line).with("name", name).with("bridge", "yes")));
            }
        }
    }
}
