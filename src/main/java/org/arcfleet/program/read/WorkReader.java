package org.arcfleet.program.read;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.arcfleet.program.AttributePredicate;
import org.arcfleet.program.Preset;
import org.arcfleet.program.Program;
import org.arcfleet.program.RuleKey;
import org.arcfleet.program.ServicePoint;
import org.arcfleet.program.ServiceRule;
import org.arcfleet.program.StreetGroup;
import org.arcfleet.program.StreetSelector;
import org.arcfleet.program.TripCapacity;
import org.arcfleet.program.Vehicle;
import org.arcfleet.program.WorkMode;
import org.arcfleet.program.calendar.CalendarPeriod;
import org.arcfleet.program.calendar.StreetSide;
import org.arcfleet.program.calendar.WorkCalendar;
import org.arcfleet.program.yaml.CommandFlags;
import org.arcfleet.program.yaml.ProgramMapping;
import org.arcfleet.program.yaml.ProgramValue;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.layers.NumberReader;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/** Reads what a program says about the work: its streets, rules, deadlines and service points. */
final class WorkReader {

    static final Duration LONGEST_STOP = Duration.ofHours(8);

    private static final double USUAL_REACH_METRES = 100;
    private static final int MAX_RULES = 5000;

    private static final Duration LONGEST = Duration.ofHours(1000);

    private static final Duration USUAL_POINT_TIME = Duration.ofSeconds(20);

    private WorkReader() {}

    static Program.RequiredWork read(
            ProgramMapping program,
            Preset preset,
            WorkMode mode,
            List<Vehicle> vehicles,
            @Nullable WorkCalendar calendar,
            ProgramTables tables) {
        List<String> ids = vehicles.stream().map(Vehicle::id).toList();
        List<ProgramValue> own = program.or("rules", List.of(), ProgramValue::items);
        if (own.size() > MAX_RULES) {
            throw program.required("rules").refusal("a program has at most " + MAX_RULES + " rules");
        }
        boolean listed = program.find("points") != null || program.find("demand") != null;
        List<ServiceRule> rules = new ArrayList<>(preset.rules(mode, listed));
        own.forEach(value -> rules.add(rule(value, ids, mode, calendar, tables)));
        ProgramValue serve = program.find("serve");
        return new Program.RequiredWork(
                serve == null
                        ? (preset == Preset.FEED && listed ? null : preset.streets())
                        : serve.is("none") ? null : selector(serve, tables),
                program.optional("area", value -> areaToServe(value, tables)),
                List.copyOf(rules),
                program.or("deadlines", Map.of(), value -> timesByPriority(value, "deadline")),
                program.or("groups", List.of(), value -> groups(value, preset, tables)),
                program.or("points", List.<ProgramValue>of(), ProgramValue::items).stream()
                        .flatMap(value -> points(value, preset, tables).stream())
                        .toList(),
                program.or("demand", List.<ProgramValue>of(), ProgramValue::items).stream()
                        .flatMap(value -> tables.demand(value).stream())
                        .toList(),
                program.or("split", preset == Preset.FEED || preset == Preset.MAIL, ProgramValue::flag),
                calendar,
                tables.readings(),
                tables.warnings());
    }

    private static List<StreetGroup> groups(ProgramValue value, Preset preset, ProgramTables tables) {
        if (preset == Preset.MAIL) {
            throw value.refusal("mail routes cannot be ordered by groups. Use priorities: ordered");
        }
        return GroupReader.read(value, tables);
    }

    static StreetSelector selector(ProgramValue value, ProgramTables tables) {
        StreetSelector selector = sidedSelector(value, tables);
        if (!selector.sides().isEmpty()) {
            throw value.refusal("only a rule can name one side of a street");
        }
        return selector;
    }

    private static StreetSelector sidedSelector(ProgramValue value, ProgramTables tables) {
        if (value.is("all")) {
            return StreetSelector.ALL;
        }
        ProgramMapping where = value.fields(
                "class",
                "oneWay",
                "attributes",
                "street",
                "between",
                "address",
                "segments",
                "sourceIds",
                "area",
                "layer",
                "side");
        where.entries().values().stream()
                .filter(condition -> condition.isNull() || condition.items().isEmpty())
                .forEach(condition -> {
                    throw condition.refusal("this names no street. Give it a value, or take it out");
                });
        List<List<StreetReference>> places = new ArrayList<>();
        where.entries().forEach((key, condition) -> {
            switch (key) {
                case "street" -> places.add(condition.list(name -> street(name.text(), where.find("between"))));
                case "between" -> where.required("street");
                case "address" -> places.add(condition.list(house -> new StreetReference.Address(house.text())));
                case "segments" ->
                    places.add(List.of(new StreetReference.Segments(condition.list(ProgramValue::text))));
                case "sourceIds" ->
                    places.add(List.of(new StreetReference.SourceIds(condition.list(ProgramValue::text))));
                case "area" -> places.add(List.of(new StreetReference.Shape(area(condition))));
                default -> {}
            }
        });
        return new StreetSelector(
                value.place(),
                Set.copyOf(where.or("class", List.of(), classes -> classes.list(item -> item.choice(RoadClass.class)))),
                where.optional("oneWay", ProgramValue::flag),
                AttributePredicate.read(where.find("attributes")),
                places,
                where.optional("layer", tables::overlay),
                Set.copyOf(where.or("side", List.of(), sides -> sides.list(side -> side.choice(StreetSide.class)))));
    }

    private static StreetReference street(String name, @Nullable ProgramValue between) {
        if (between == null) {
            return new StreetReference.Street(name);
        }
        List<String> cross = between.list(ProgramValue::text);
        if (cross.size() != 2) {
            throw between.refusal("expected two cross streets, such as [Oak Street, Elm Street]");
        }
        return new StreetReference.Between(name, cross.get(0), cross.get(1));
    }

    /** A layer of polygons, an outline's corners, or a box as west,south,east,north. */
    private static StreetSelector areaToServe(ProgramValue value, ProgramTables tables) {
        List<ProgramValue> items = value.items();
        boolean corners = !value.isMapping()
                && !items.isEmpty()
                && items.stream().allMatch(item -> item.items().size() > 1);
        String text = value.isMapping() || corners ? "" : String.join(",", value.list(ProgramValue::text));
        List<List<StreetReference>> places = corners
                ? List.of(List.of(new StreetReference.Shape(area(value))))
                : text.matches("[-+\\d., ]+")
                        ? List.of(List.of(new StreetReference.Shape(box(text, value))))
                        : List.of();
        return new StreetSelector(
                value.place(),
                Set.of(),
                null,
                Map.of(),
                places,
                places.isEmpty() ? tables.polygons(value) : null,
                Set.of());
    }

    private static Geometry box(String text, ProgramValue value) {
        double[] sides = Stream.of(text.split(",", -1))
                .mapToDouble(side -> Objects.requireNonNullElse(NumberReader.ifPlain(side.strip()), Double.NaN))
                .toArray();
        if (sides.length != 4
                || !(sides[0] < sides[2] && sides[1] < sides[3])
                || !new LonLat(sides[0], sides[1]).onEarth()
                || !new LonLat(sides[2], sides[3]).onEarth()) {
            throw value.refusal("expected a file of polygons, or a box as west,south,east,north in degrees");
        }
        return new GeometryFactory().toGeometry(new Envelope(sides[0], sides[2], sides[1], sides[3]));
    }

    private static Polygon area(ProgramValue value) {
        var ring = new CoordinateList();
        for (LonLat corner : value.list(ProgramValue::lonLat)) {
            ring.add(new Coordinate(corner.lon(), corner.lat()), false);
        }
        ring.closeRing();
        Polygon area = ring.size() < 4 ? null : new GeometryFactory().createPolygon(ring.toCoordinateArray());
        if (area == null || !area.isValid()) {
            throw value.refusal("expected three or more corners, in order, of an outline that does not cross itself");
        }
        return area;
    }

    private static ServiceRule rule(
            ProgramValue value,
            List<String> vehicles,
            WorkMode mode,
            @Nullable WorkCalendar calendar,
            ProgramTables tables) {
        ProgramMapping written = value.fields(Stream.concat(
                        Stream.of("where", RuleKey.DAYS.name(), RuleKey.TODAY.name()),
                        RuleKey.ALL.stream().map(RuleKey::name))
                .toArray(String[]::new));
        ServiceRule rule =
                ServiceRule.on(written.or("where", StreetSelector.ALL, where -> sidedSelector(where, tables)));
        for (RuleKey<?> key : RuleKey.ALL) {
            rule = key.read(written, rule);
        }
        rule = withDays(rule, written, calendar, tables);
        for (RuleKey<?> key : rule.where().sides().isEmpty() ? List.<RuleKey<?>>of() : RuleKey.FOR_BOTH_SIDES) {
            if (rule.get(key) != null) {
                throw written.required(key.name())
                        .refusal("this holds for the whole street, so its rule cannot name a side");
            }
        }
        String pin = rule.get(RuleKey.VEHICLE);
        if (pin != null && !vehicles.contains(pin)) {
            throw written.required(RuleKey.VEHICLE.name())
                    .refusal("no vehicle has the id \"" + pin + "\". " + ProgramValue.suggestion(pin, vehicles));
        }
        ServiceRule.Passes passes = rule.get(RuleKey.PASSES);
        if (passes != null) {
            checkPasses(passes, mode, written.required(RuleKey.PASSES.name()));
        }
        return rule;
    }

    private static ServiceRule withDays(
            ServiceRule rule, ProgramMapping written, @Nullable WorkCalendar calendar, ProgramTables tables) {
        if (calendar == null) {
            Stream.of(RuleKey.DAYS, RuleKey.TODAY, RuleKey.FREQUENCY, RuleKey.RUN)
                    .flatMap(key -> Stream.ofNullable(written.find(key.name())))
                    .forEach(value -> {
                        throw value.refusal("this key needs a calendar, such as calendar: {days: Mon-Fri}");
                    });
            return rule;
        }
        CalendarPeriod period = calendar.period();
        if (rule.getOr(RuleKey.FREQUENCY, 1) > period.all().size()) {
            throw written.required(RuleKey.FREQUENCY.name())
                    .refusal("the calendar has only " + period.all().size() + " working days");
        }
        String run = rule.get(RuleKey.RUN);
        if (run != null && !calendar.runNamed(run).name().equals(run)) {
            throw written.required(RuleKey.RUN.name())
                    .refusal("the calendar has no run \"" + run + "\". Name it under runs");
        }
        return rule.with(
                        RuleKey.DAYS,
                        written.optional(RuleKey.DAYS.name(), days -> CalendarReader.days(days, period, tables)))
                .with(
                        RuleKey.TODAY,
                        written.optional(RuleKey.TODAY.name(), days -> CalendarReader.days(days, period, tables)));
    }

    private static void checkPasses(ServiceRule.Passes passes, WorkMode mode, ProgramValue value) {
        if (passes.isOnFoot() && !mode.walks()) {
            throw value.refusal("passes on foot need preset: mail");
        }
        if (!passes.isOnFoot() && mode.isRelay()) {
            throw value.refusal("a relay carrier has no vehicle. Use each_side or zigzag");
        }
    }

    static Map<Integer, Duration> timesByPriority(ProgramValue value, String noun) {
        Map<Integer, Duration> times = new TreeMap<>();
        value.entries().forEach((priority, time) -> {
            if (!priority.matches("[1-9]\\d{0,3}")) {
                throw time.refusal("\"" + priority + "\" is not a priority. A " + noun + " reads like "
                        + (CommandFlags.isFlag(time) ? "1=2h" : "1: 2h"));
            }
            times.put(Integer.valueOf(priority), time.duration(Duration.ofSeconds(1), LONGEST));
        });
        return times;
    }

    private static List<ServicePoint> points(ProgramValue value, Preset preset, ProgramTables tables) {
        if (NamedTable.isNamedBy(value)) {
            return tables.points(value, defaults -> point(defaults, preset, "", null));
        }
        ProgramMapping point = value.fields("name", "at", "address", "load", "time", "reach", "product", "window");
        return List.of(point(
                point,
                preset,
                point.or("name", point.or("address", value.path(), ProgramValue::text), ProgramValue::text),
                point.find("address") == null
                        ? point.required("at").lonLat()
                        : point.optional("at", ProgramValue::lonLat)));
    }

    private static ServicePoint point(ProgramMapping point, Preset preset, String name, @Nullable LonLat at) {
        return new ServicePoint(
                name,
                at,
                point.or("address", "", ProgramValue::text),
                point.or("load", preset.pointLoad(), load -> load.number(0, TripCapacity.MAX_LOAD)),
                point.or("time", USUAL_POINT_TIME, time -> time.duration(Duration.ZERO, LONGEST_STOP)),
                1,
                point.or("reach", USUAL_REACH_METRES, reach -> reach.number(1, 1000)),
                point.optional("product", product -> TripCapacity.productName(product.text())),
                point.or("window", List.of(), RuleKey::hours),
                null,
                null);
    }
}
