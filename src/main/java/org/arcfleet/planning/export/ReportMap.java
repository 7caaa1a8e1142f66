package org.arcfleet.planning.export;

import static org.arcfleet.planning.export.ValueFormats.escaped;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.arcfleet.common.DistanceUnits;
import org.arcfleet.common.Language;
import org.arcfleet.planning.plan.Direction;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.sheets.PrintTerms;
import org.arcfleet.planning.sheets.SheetLine;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Polyline;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.linearref.LengthIndexedLine;

/** One map of the report, north up. Colour is never the only cue: routes carry numbers, and deadhead is dashed. */
public final class ReportMap {
    /** The colours in the style sheet. */
    private static final int COLOURS = 12;

    private static final int WIDTH = 1000;
    private static final int MAX_HEIGHT = 900;
    private static final int MARGIN = 36;
    private static final double MIN_METRES = 300;

    /** A route's map leaves out the way to the work when showing it would shrink the work more than this. */
    private static final double MAX_SHRINK = 1.3;

    private static final double LETTER_WIDTH = 6.5;
    private static final double LABEL_GAP = 13;
    private static final int MOST_LINE_NUMBERS = 40;

    private final MapPlane plane;
    private final DistanceUnits units;
    private final Writer out;
    private final Coordinate middle;
    private final double scale;
    private final long height;

    /** The lines along which labels already run. */
    private final List<LineSegment> taken = new ArrayList<>();

    /** Streets that are drawn alike, by these classes of the style sheet. */
    public record MapLayer(String classes, String meaning, List<Polyline> lines) {}

    private ReportMap(MapPlane plane, Envelope box, DistanceUnits units, Writer out) {
        this.units = units;
        this.plane = plane;
        this.out = out;

        middle = box.centre();
        double tall = Math.max(box.getHeight(), MIN_METRES);
        scale = Math.min((WIDTH - 2 * MARGIN) / Math.max(box.getWidth(), MIN_METRES), (MAX_HEIGHT - 2 * MARGIN) / tall);
        height = Math.round(tall * scale) + 2 * MARGIN;
    }

    public static String colourClass(int route) {
        return "c" + route % COLOURS;
    }

    public static void writeOverview(Plan plan, PlanDrawing drawing, DistanceUnits units, Writer out)
            throws IOException {
        Stream<Polyline> driven =
                plan.routes().stream().flatMap(route -> route.steps().stream()).map(Step::line);
        var map = new ReportMap(
                drawing.plane,
                drawing.plane.box(Stream.concat(driven, plan.unserved().stream().map(UnservedEntry::line))),
                units,
                out);
        map.startLines("Map of all routes");
        for (int route = 0; route < plan.routes().size(); route++) {
            map.use(PlanDrawing.serviceId(route), "service " + colourClass(route));
        }
        for (int route = 0; route < plan.routes().size(); route++) {
            map.use(PlanDrawing.deadheadId(route), "deadhead");
        }
        map.use(PlanDrawing.unservedId(), "unserved");
        out.write("</g>\n");
        map.markSites(plan.routes(), Language.ENGLISH);
        for (int route = 0; route < plan.routes().size(); route++) {
            map.markRoute(plan.routes().get(route), route);
        }
        map.end(key("service c0", "served, in the route's colour")
                + key("deadhead", "deadhead")
                + (plan.unserved().isEmpty() ? "" : key("unserved", "not served")));
    }

    /** A map of streets alone, around those of all layers but the first, which is the background. */
    public static void writeLayers(String description, List<MapLayer> layers, DistanceUnits units, Writer out)
            throws IOException {
        List<Polyline> shown =
                layers.stream().skip(1).flatMap(layer -> layer.lines.stream()).toList();
        List<Polyline> framed = shown.isEmpty() ? layers.get(0).lines : shown;
        var plane = new MapPlane(framed.stream());
        var map = new ReportMap(plane, plane.box(framed.stream()), units, out);
        map.startLines(description);
        var keys = new StringBuilder();
        for (MapLayer layer : layers) {
            plane.writePath("class", layer.classes, layer.lines, out);
            keys.append(key(layer.classes, layer.meaning));
        }
        out.write("</g>\n");
        map.end(keys.toString());
    }

    /** A route's work, and the way there too unless that would shrink the work much. */
    private static Envelope boxOf(Route route, MapPlane plane) {
        Envelope whole = plane.box(route.steps().stream().map(Step::line));
        Envelope work = plane.box(route.steps().stream()
                .filter(step -> step.action() == Step.Action.SERVE)
                .map(Step::line));
        return !work.isNull() && whole.maxExtent() > MAX_SHRINK * Math.max(work.maxExtent(), MIN_METRES) ? work : whole;
    }

    /** All that a route's map shows. */
    static Envelope viewOf(Route route, MapPlane plane) {
        var map = new ReportMap(plane, boxOf(route, plane), DistanceUnits.KM, Writer.nullWriter());
        var view = new Envelope(map.middle);
        view.expandBy(WIDTH / map.scale / 2, (double) map.height / map.scale / 2);
        return view;
    }

    static void writeRoute(
            Plan plan, int index, List<SheetLine> lines, PlanDrawing drawing, PrintTerms terms, Writer out)
            throws IOException {
        Route route = plan.routes().get(index);
        Language language = terms.language();
        var map = new ReportMap(drawing.plane, boxOf(route, drawing.plane), terms.units(), out);
        map.startLines(escaped(language.say("sheet.map", route.vehicle())));
        Envelope view = viewOf(route, drawing.plane);
        for (String id : drawing.streetIds(view)) {
            map.use(id, "street");
        }
        map.use(PlanDrawing.serviceId(index), "service wide " + colourClass(index));
        map.use(PlanDrawing.deadheadId(index), "deadhead");
        out.write("</g>\n");
        map.markSites(List.of(route), language);
        boolean walks = map.markLoopStarts(route);
        map.markLineNumbers(route, lines);
        map.nameStreets(route);
        boolean whole = view.contains(drawing.plane.box(route.steps().stream().map(Step::line)));
        map.end(key("service wide " + colourClass(index), escaped(language.say("sheet.served")))
                + key("deadhead", escaped(language.say(walks ? "sheet.notServing" : "sheet.driveOnly")))
                + "<span>"
                + escaped(language.say("sheet.map.numbers")
                        + (walks ? " " + language.say("sheet.map.loops") : "")
                        + (whole ? "" : " " + language.say("sheet.map.part")))
                + "</span>");
    }

    private void startLines(String description) throws IOException {
        out.write(String.format(
                Locale.ROOT,
                "<figure><svg class=\"map\" role=\"img\" aria-label=\"%s\" viewBox=\"0 0 %d %d\">%n"
                        + "<g transform=\"translate(%d %d) scale(%.7f) translate(%.0f %.0f)\">%n",
                description,
                WIDTH,
                height,
                WIDTH / 2,
                height / 2,
                scale,
                -middle.x,
                -middle.y));
    }

    private void use(String id, String classes) throws IOException {
        out.write("<use href=\"#" + id + "\" class=\"" + classes + "\"/>\n");
    }

    private void markSites(List<Route> routes, Language language) throws IOException {
        Set<LonLat> marked = new HashSet<>();
        for (Route route : routes) {
            markSite(route.steps().get(0).line().first(), language.say("sheet.map.depot"), marked);
        }
        for (Route route : routes) {
            for (Step step : route.steps()) {
                if (step.action() == Step.Action.RELOAD && !step.onFoot()) {
                    markSite(step.line().first(), step.street(), marked);
                }
            }
        }
    }

    /** Tells whether there are any. */
    private boolean markLoopStarts(Route route) throws IOException {
        List<LonLat> places = route.steps().stream()
                .filter(step -> step.action() == Step.Action.RELOAD && step.onFoot())
                .map(step -> step.line().first())
                .distinct()
                .toList();
        for (LonLat place : places) {
            claim(pixel(place), 0, 14);
            out.write(group(
                    "park",
                    pixel(place),
                    0,
                    "<rect x=\"-7\" y=\"-7\" width=\"14\" height=\"14\" rx=\"3\"/><text>P</text>"));
        }
        return !places.isEmpty();
    }

    private void markSite(LonLat place, String name, Set<LonLat> marked) throws IOException {
        if (marked.add(place)) {
            Coordinate at = pixel(place);
            claim(at, 0, 14);
            claim(new Coordinate(at.x, at.y - 17), 0, name.length() * LETTER_WIDTH + 8);
            out.write(group(
                    "site",
                    at,
                    0,
                    "<rect x=\"-7\" y=\"-7\" width=\"14\" height=\"14\"/><text y=\"-17\">" + escaped(name)
                            + "</text>"));
        }
    }

    /** Puts the route's number on the free served street that is nearest to the middle of its work. */
    private void markRoute(Route route, int index) throws IOException {
        List<Coordinate> places = route.steps().stream()
                .filter(step -> step.action() == Step.Action.SERVE)
                .map(step -> pixel(step.line().middle()))
                .toList();
        var centre = new Coordinate(
                places.stream().mapToDouble(place -> place.x).average().orElse(0),
                places.stream().mapToDouble(place -> place.y).average().orElse(0));
        for (Coordinate at : places.stream()
                .sorted(Comparator.comparingDouble(centre::distance))
                .toList()) {
            if (taken.stream().allMatch(label -> label.distance(at) > 2 * LABEL_GAP)) {
                taken.add(new LineSegment(at, at));
                out.write(group(
                        "route " + colourClass(index),
                        at,
                        0,
                        "<title>" + escaped(route.vehicle()) + "</title><circle r=\"12\"/><text>" + (index + 1)
                                + "</text>"));
                return;
            }
        }
    }

    private void markLineNumbers(Route route, List<SheetLine> lines) throws IOException {
        int every = (int) roundUp((double) lines.size() / MOST_LINE_NUMBERS);
        for (int number = every; number < lines.size(); number += every) {
            Coordinate at = pixel(
                    route.steps().get(lines.get(number - 1).firstStep()).line().first());
            int width = 7 * Integer.toString(number).length() + 7;
            if (claim(at, 0, width)) {
                out.write(group(
                        "line",
                        at,
                        0,
                        "<rect x=\"" + -width / 2.0 + "\" y=\"-7\" width=\"" + width
                                + "\" height=\"14\" rx=\"7\"/><text>" + number + "</text>"));
            }
        }
    }

    /** Names each street once, beside its longest stretch that has room. */
    private void nameStreets(Route route) throws IOException {
        record Stretch(Direction direction, List<Step> steps) {}
        List<Stretch> stretches = new ArrayList<>();
        for (int line = 1; line < route.directions().size(); line++) {
            Direction direction = route.directions().get(line - 1);
            stretches.add(new Stretch(
                    direction,
                    route.steps()
                            .subList(
                                    direction.step(),
                                    route.directions().get(line).step())));
        }
        stretches.sort(Comparator.comparingInt(stretch -> -stretch.direction().metres()));
        Set<String> named = new HashSet<>(Set.of(""));
        for (Stretch stretch : stretches) {
            String street = stretch.direction().street();
            double width = street.length() * LETTER_WIDTH;
            if (named.contains(street) || stretch.direction().metres() * scale < width * 0.7) {
                continue;
            }
            List<Coordinate> points = stretch.steps().stream()
                    .flatMap(step -> step.line().points().stream())
                    .map(this::pixel)
                    .toList();
            var along =
                    new LengthIndexedLine(new GeometryFactory().createLineString(points.toArray(Coordinate[]::new)));
            double half = along.getEndIndex() / 2;
            var chord = new LineSegment(
                    along.extractPoint(Math.max(0, half - width / 2)), along.extractPoint(half + width / 2));
            double angle = Math.IEEEremainder(chord.angle(), Math.PI);
            if (chord.getLength() > width * 0.6 && claim(along.extractPoint(half), angle, width)) {
                named.add(street);
                out.write(group(
                        "name", along.extractPoint(half), angle, "<text y=\"-8\">" + escaped(street) + "</text>"));
            }
        }
    }

    /** Takes the room for a label, if it is free and on the map. */
    private boolean claim(Coordinate at, double radians, double width) {
        double dx = Math.cos(radians) * width / 2;
        double dy = Math.sin(radians) * width / 2;
        var label = new LineSegment(at.x - dx, at.y - dy, at.x + dx, at.y + dy);
        boolean free = at.x > Math.abs(dx)
                && at.x + Math.abs(dx) < WIDTH
                && at.y > Math.abs(dy) + LABEL_GAP
                && at.y + Math.abs(dy) + LABEL_GAP < height
                && taken.stream().allMatch(other -> other.distance(label) > LABEL_GAP);
        return free && taken.add(label);
    }

    private void end(String keys) throws IOException {
        double unit = units.scaleUnit(60 / scale);
        double metres = unit * roundUp(60 / scale / unit);
        long length = Math.round(metres * scale);
        out.write(group(
                "scale",
                new Coordinate(14, (double) height - 12),
                0,
                "<path d=\"m0 -5v5h" + length + "v-5\"/><text x=\"" + length / 2 + "\" y=\"-10\">"
                        + units.distance(metres) + "</text>"));
        out.write("</svg>\n<figcaption>" + keys + "</figcaption></figure>\n");
    }

    /** To the next of 1, 2, 5, 10, 20, 50 and so on. */
    private static double roundUp(double value) {
        double power = Math.pow(10, Math.floor(Math.log10(Math.max(value, 1))));
        return power * (value <= power ? 1 : value <= 2 * power ? 2 : value <= 5 * power ? 5 : 10);
    }

    private static String key(String classes, String meaning) {
        return "<span><svg width=\"28\" height=\"8\"><path d=\"m2 4h24\" class=\"" + classes + "\"/></svg> " + meaning
                + "</span>";
    }

    private static String group(String classes, Coordinate at, double radians, String content) {
        return "<g class=\"" + classes + "\" transform=\"translate(" + Math.round(at.x) + " " + Math.round(at.y)
                + ") rotate(" + Math.round(Math.toDegrees(radians)) + ")\">" + content + "</g>\n";
    }

    private Coordinate pixel(LonLat place) {
        Coordinate metres = plane.project(place);
        return new Coordinate(
                WIDTH / 2.0 + (metres.x - middle.x) * scale, height / 2.0 + (metres.y - middle.y) * scale);
    }
}
