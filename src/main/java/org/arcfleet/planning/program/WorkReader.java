package org.arcfleet.planning.program;

import java.text.Normalizer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Where;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/** Reads what a program says about the work: its streets, rules, deadlines and service points. */
final class WorkReader {

    static final Duration LONGEST_STOP = Duration.ofHours(8);

    private static final double USUAL_REACH_METRES = 100;
    private static final int MAX_RULES = 5000;
    private static final int MAX_REPEATS = 24;
    private static final Duration LONGEST = Duration.ofHours(1000);

    private static final Duration USUAL_POINT_TIME = Duration.ofSeconds(20);

    private WorkReader() {}

    static Program.Work read(
            Fields program, Preset preset, @Nullable Mail mail, List<Vehicle> vehicles, Tables tables) {
        List<String> ids = vehicles.stream().map(Vehicle::id).toList();
        List<Value> own = program.or("rules", List.of(), Value::items);
        if (own.size() > MAX_RULES) {
            throw program.required("rules").refusal("a program has at most " + MAX_RULES + " rules");
        }
        boolean listed = program.find("points") != null || program.find("demand") != null;
        List<Rule> rules = new ArrayList<>(preset.rules((mail == null ? Mail.USUAL : mail).delivery(), listed));
        own.forEach(value -> rules.add(rule(value, ids, mail, tables)));
        Value serve = program.find("serve");
        return new Program.Work(
                serve == null
                        ? (preset == Preset.FEED && listed ? null : preset.streets())
                        : serve.is("none") ? null : selector(serve, tables),
                List.copyOf(rules),
                program.or("deadlines", Map.of(), WorkReader::deadlines),
                program.or("points", List.<Value>of(), Value::items).stream()
                        .flatMap(value -> points(value, preset, tables).stream())
                        .toList(),
                program.or("demand", List.<Value>of(), Value::items).stream()
                        .flatMap(value -> tables.demand(value).stream())
                        .toList(),
                program.or("split", preset == Preset.FEED || preset == Preset.MAIL, Value::flag),
                tables.readings(),
                tables.warnings());
    }

    /** A product's name, as all that name it are compared. */
    static String product(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .strip()
                .replaceAll("[\\s\\p{Z}]+", " ")
                .toLowerCase(Locale.ROOT);
    }

    static List<DailyHours> hours(Value value) {
        return value.list(item -> item.parsed(DailyHours::parse));
    }

    static Selector selector(Value value, Tables tables) {
        if (value.is("all")) {
            return Selector.ALL;
        }
        Fields where =
                value.fields("class", "oneWay", "attributes", "street", "segments", "sourceIds", "area", "layer");
        where.entries().values().stream()
                .filter(condition -> condition.isNull() || condition.items().isEmpty())
                .forEach(condition -> {
                    throw condition.refusal("this names no street. Give it a value, or take it out");
                });
        List<List<Where>> places = new ArrayList<>();
        where.entries().forEach((key, condition) -> {
            switch (key) {
                case "street" -> places.add(condition.list(name -> new Where.Street(name.text())));
                case "segments" -> places.add(List.of(new Where.Segments(condition.list(Value::text))));
                case "sourceIds" -> places.add(List.of(new Where.SourceIds(condition.list(Value::text))));
                case "area" -> places.add(List.of(new Where.Shape(area(condition))));
                default -> {}
            }
        });
        return new Selector(
                value.place(),
                Set.copyOf(where.or("class", List.of(), classes -> classes.list(item -> item.choice(RoadClass.class)))),
                where.optional("oneWay", Value::flag),
                Wanted.read(where.find("attributes")),
                places,
                where.optional("layer", tables::overlay));
    }

    private static Polygon area(Value value) {
        var ring = new CoordinateList();
        for (LonLat corner : value.list(Value::lonLat)) {
            ring.add(new Coordinate(corner.lon(), corner.lat()), false);
        }
        ring.closeRing();
        Polygon area = ring.size() < 4 ? null : new GeometryFactory().createPolygon(ring.toCoordinateArray());
        if (area == null || !area.isValid()) {
            throw value.refusal("expected three or more corners, in order, of an outline that does not cross itself");
        }
        return area;
    }

    private static Rule rule(Value value, List<String> vehicles, @Nullable Mail mail, Tables tables) {
        Fields rule = value.fields(
                "where",
                "serve",
                "priority",
                "passes",
                "speed",
                "loadPerKm",
                "window",
                "notDuring",
                "repeat",
                "vehicle",
                "together",
                "product");
        String pin = rule.optional("vehicle", Value::text);
        if (pin != null && !vehicles.contains(pin)) {
            throw rule.required("vehicle")
                    .refusal("no vehicle has the id \"" + pin + "\". " + Value.suggestion(pin, vehicles));
        }
        return new Rule(
                rule.or("where", Selector.ALL, where -> selector(where, tables)),
                rule.optional("serve", Value::flag),
                rule.optional("priority", priority -> priority.wholeNumber(1, Rule.MAX_PRIORITY)),
                rule.optional("passes", passes -> passes(passes, mail)),
                rule.optional("speed", speed -> speed.number(0.5, 130)),
                rule.optional("loadPerKm", load -> load.number(0, FleetReader.MAX_LOAD)),
                rule.optional("window", WorkReader::hours),
                rule.optional("notDuring", WorkReader::hours),
                rule.optional("repeat", WorkReader::repeat),
                pin,
                rule.optional("together", Value::flag),
                rule.optional("product", name -> product(name.text())));
    }

    private static Rule.Passes passes(Value value, @Nullable Mail mail) {
        Rule.Passes passes = value.choice(Rule.Passes.class);
        if (passes.isOnFoot() && mail == null) {
            throw value.refusal("passes on foot need preset: mail");
        }
        if (!passes.isOnFoot() && mail != null && mail.isRelay()) {
            throw value.refusal("a relay carrier has no vehicle. Use each_side or zigzag");
        }
        return passes;
    }

    private static Rule.Repeat repeat(Value value) {
        Fields repeat = value.fields("every", "times");
        return new Rule.Repeat(
                repeat.required("every").duration(Duration.ofMinutes(1), LONGEST),
                repeat.required("times").wholeNumber(1, MAX_REPEATS));
    }

    private static Map<Integer, Duration> deadlines(Value value) {
        Map<Integer, Duration> deadlines = new TreeMap<>();
        value.entries().forEach((priority, deadline) -> {
            if (!priority.matches("[1-9]\\d{0,3}")) {
                throw deadline.refusal("\"" + priority + "\" is not a priority. A deadline reads like 1: 2h");
            }
            deadlines.put(Integer.valueOf(priority), deadline.duration(Duration.ofSeconds(1), LONGEST));
        });
        return deadlines;
    }

    private static List<ServicePoint> points(Value value, Preset preset, Tables tables) {
        if (Sheet.isNamedBy(value)) {
            return tables.points(value, defaults -> point(defaults, preset, "", new LonLat(0, 0)));
        }
        Fields point = value.fields("name", "at", "load", "time", "reach", "product", "window");
        return List.of(point(
                point, preset, point.or("name", value.path(), Value::text), point.required("at").lonLat()));
    }

    private static ServicePoint point(Fields point, Preset preset, String name, LonLat at) {
        return new ServicePoint(
                name,
                at,
                point.or("load", preset.pointLoad(), load -> load.number(0, FleetReader.MAX_LOAD)),
                point.or("time", USUAL_POINT_TIME, time -> time.duration(Duration.ZERO, LONGEST_STOP)),
                point.or("reach", USUAL_REACH_METRES, reach -> reach.number(1, 1000)),
                point.optional("product", product -> product(product.text())),
                point.or("window", List.of(), WorkReader::hours),
                null,
                null);
    }
}
