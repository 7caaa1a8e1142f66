package org.arcfleet.planning.export;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.streets.Polyline;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The plan's lines as SVG paths. Each is written once, and every map of the report refers to
 * it, so the report grows with the plan and not with the number of maps.
 */
public final class PlanDrawing {

    /** The grey streets behind a route come in tiles of this size, so that a small map draws only a few. */
    private static final double TILE_METRES = 3000;

    private static final int EVERY_ROUTE = -1;

    final MapPlane plane;
    private final int only;

    private final Plan plan;
    private final List<Tile> tiles;

    private record Tile(Envelope box, List<Polyline> lines) {}

    public PlanDrawing(Plan plan) {
        this(plan, EVERY_ROUTE);
    }

    /** Only the route at this index, and the streets around its work. */
    PlanDrawing(Plan plan, int only) {
        this.plan = plan;
        this.only = only;
        plane = new MapPlane(Stream.concat(
                plan.routes().stream().map(route -> route.steps().get(0).line()),
                plan.unserved().stream().map(UnservedEntry::line)));
        Map<String, Polyline> streets = new LinkedHashMap<>();
        Envelope view =
                only == EVERY_ROUTE ? null : ReportMap.viewOf(plan.routes().get(only), plane);
        Predicate<Step> shows = step -> view == null
                || view.contains(plane.project(step.line().first()))
                || view.contains(plane.project(step.line().last()));
        plan.routes().forEach(route -> streets.putAll(lines(route, shows)));
        if (only == EVERY_ROUTE) {
            streets.putAll(unservedLines());
        }
        Map<Coordinate, Tile> byCell = new LinkedHashMap<>();
        for (Polyline line : streets.values()) {
            Coordinate start = plane.project(line.first());
            var cell = new Coordinate(Math.floor(start.x / TILE_METRES), Math.floor(start.y / TILE_METRES));
            Tile tile = byCell.computeIfAbsent(cell, unused -> new Tile(new Envelope(), new ArrayList<>()));
            tile.lines().add(line);
            plane.include(line, tile.box());
        }
        tiles = List.copyOf(byCell.values());
    }

    static String serviceId(int route) {
        return "serve-" + route;
    }

    static String deadheadId(int route) {
        return "deadhead-" + route;
    }

    static String unservedId() {
        return "unserved";
    }

    /** The paths that hold every street of the plan within the box. */
    List<String> streetIds(Envelope box) {
        List<String> ids = new ArrayList<>();
        for (int tile = 0; tile < tiles.size(); tile++) {
            if (tiles.get(tile).box().intersects(box)) {
                ids.add("streets-" + tile);
            }
        }
        return ids;
    }

    public void writeDefinitions(Writer out) throws IOException {
        out.write("<svg class=\"definitions\" aria-hidden=\"true\"><defs>\n");
        for (int tile = 0; tile < tiles.size(); tile++) {
            plane.writePath("id", "streets-" + tile, tiles.get(tile).lines(), out);
        }
        for (int index = 0; index < plan.routes().size(); index++) {
            if (only != EVERY_ROUTE && index != only) {
                continue;
            }
            Route route = plan.routes().get(index);
            plane.writePath(
                    "id",
                    serviceId(index),
                    lines(route, step -> step.action() == Step.Action.SERVE).values(),
                    out);
            plane.writePath(
                    "id",
                    deadheadId(index),
                    lines(route, step -> step.action() != Step.Action.SERVE).values(),
                    out);
        }
        if (only == EVERY_ROUTE) {
            plane.writePath("id", unservedId(), unservedLines().values(), out);
        }
        out.write("</defs></svg>\n");
    }

    /** By segment, as dashes that are drawn twice fill each other's gaps. */
    private static Map<String, Polyline> lines(Route route, Predicate<Step> wanted) {
        Map<String, Polyline> lines = new LinkedHashMap<>();
        for (Step step : route.steps()) {
            if (step.segment() != null && wanted.test(step)) {
                lines.putIfAbsent(step.segment(), step.line());
            }
        }
        return lines;
    }

    private Map<String, Polyline> unservedLines() {
        Map<String, Polyline> lines = new LinkedHashMap<>();
        for (UnservedEntry task : plan.unserved()) {
            lines.putIfAbsent(task.segment(), task.line());
        }
        return lines;
    }
}
