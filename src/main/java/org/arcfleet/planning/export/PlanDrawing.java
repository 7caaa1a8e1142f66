package org.arcfleet.planning.export;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Polyline;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The plan's lines as SVG paths, in metres east and south. Each is written once, and every map of the report refers to
 * it, so the report grows with the plan and not with the number of maps.
 */
public final class PlanDrawing {
    private static final double METRES_PER_DEGREE = new LonLat(0, 0).metresTo(new LonLat(0, 1));

    /** The grey streets behind a route come in tiles of this size, so that a small map draws only a few. */
    private static final double TILE_METRES = 3000;

    private final Plan plan;
    private final LonLat origin;
    private final double eastScale;
    private final List<Tile> tiles;

    private record Tile(Envelope box, List<Polyline> lines) {}

    public PlanDrawing(Plan plan) {
        this.plan = plan;
        Map<String, Polyline> streets = new LinkedHashMap<>();
        plan.routes().forEach(route -> streets.putAll(lines(route, step -> true)));
        streets.putAll(unservedLines());
        origin = Stream.concat(
                        streets.values().stream(),
                        plan.routes().stream().map(route -> route.steps().get(0).line()))
                .map(Polyline::first)
                .findFirst()
                .orElse(new LonLat(0, 0));
        eastScale = METRES_PER_DEGREE * Math.cos(Math.toRadians(origin.lat()));
        Map<Coordinate, Tile> byCell = new LinkedHashMap<>();
        for (Polyline line : streets.values()) {
            Coordinate start = project(line.first());
            var cell = new Coordinate(Math.floor(start.x / TILE_METRES), Math.floor(start.y / TILE_METRES));
            Tile tile = byCell.computeIfAbsent(cell, unused -> new Tile(new Envelope(), new ArrayList<>()));
            tile.lines().add(line);
            tile.box().expandToInclude(box(Stream.of(line)));
        }
        tiles = List.copyOf(byCell.values());
    }

    Coordinate project(LonLat place) {
        return new Coordinate(
                (place.lon() - origin.lon()) * eastScale, (origin.lat() - place.lat()) * METRES_PER_DEGREE);
    }

    Envelope box(Stream<Polyline> lines) {
        var box = new Envelope();
        lines.forEach(line -> {
            for (int i = 0; i < line.size(); i++) {
                box.expandToInclude(project(line.point(i)));
            }
        });
        return box;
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
            writePath("streets-" + tile, tiles.get(tile).lines(), out);
        }
        for (int index = 0; index < plan.routes().size(); index++) {
            Route route = plan.routes().get(index);
            writePath(
                    serviceId(index),
                    lines(route, step -> step.action() == Step.Action.SERVE).values(),
                    out);
            writePath(
                    deadheadId(index),
                    lines(route, step -> step.action() != Step.Action.SERVE).values(),
                    out);
        }
        writePath(unservedId(), unservedLines().values(), out);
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

    private void writePath(String id, Collection<Polyline> lines, Writer out) throws IOException {
        var path = new StringBuilder("<path id=\"" + id + "\" d=\"");
        LonLat pen = null;
        long x = 0;
        long y = 0;
        for (Polyline line : lines) {
            for (int i = line.first().equals(pen) ? 1 : 0; i < line.size(); i++) {
                Coordinate point = project(line.point(i));
                // After a move, further pairs draw lines.
                path.append(i == 0 ? 'm' : ' ')
                        .append(Math.round(point.x) - x)
                        .append(' ')
                        .append(Math.round(point.y) - y);
                x = Math.round(point.x);
                y = Math.round(point.y);
            }
            pen = line.last();
        }
        out.append(path).append("\"/>\n");
    }
}
