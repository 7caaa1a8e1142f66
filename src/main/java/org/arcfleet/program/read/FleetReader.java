package org.arcfleet.program.read;

import java.time.Duration;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arcfleet.common.DailyHours;
import org.arcfleet.common.Durations;
import org.arcfleet.program.CrewShift;
import org.arcfleet.program.Preset;
import org.arcfleet.program.RuleKey;
import org.arcfleet.program.ServiceRule;
import org.arcfleet.program.Side;
import org.arcfleet.program.Site;
import org.arcfleet.program.StreetSelector;
import org.arcfleet.program.TripCapacity;
import org.arcfleet.program.Vehicle;
import org.arcfleet.program.VehicleType;
import org.arcfleet.program.WorkMode;
import org.arcfleet.program.yaml.CommandFlags;
import org.arcfleet.program.yaml.ProgramMapping;
import org.arcfleet.program.yaml.ProgramValue;
import org.arcfleet.streets.VehicleDimensions;
import org.jspecify.annotations.Nullable;

/** Reads a program's sites and vehicles. */
final class FleetReader {

    private static final int MAX_VEHICLES = 2000;
    private static final int MAX_SITES = 200;

    private static final Duration MAX_SHIFT = Duration.ofHours(1000);
    private static final int MAX_TRIPS = 1000;
    private static final int MAX_SHIFTS = 100;
    private static final Duration USUAL_CHANGEOVER = Duration.ofMinutes(15);
    private static final Duration DAY = Duration.ofDays(1);
    private static final String ANYWHERE = "anywhere";

    /** An id names a file and a part of a URL. */
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

    private static final List<String> KEYS = List.of(
            "id",
            "count",
            "depot",
            "end",
            "capacity",
            "trips",
            "shift",
            "from",
            "until",
            "changeover",
            "speedFactor",
            "fixedCost",
            "arm",
            "weight",
            "height",
            "width",
            "serves",
            "avoids",
            "backsUp",
            "break",
            "priority",
            "begin",
            "contractor");

    private final ProgramTables tables;
    private final Preset preset;
    private final LocalTime start;
    private final WorkMode mode;
    private final @Nullable ProgramValue horizon;
    private final @Nullable StreetSelector opens;
    private final Map<String, Site> sites = new LinkedHashMap<>();
    private final List<Vehicle> vehicles = new ArrayList<>();
    private final Set<String> ids = new HashSet<>();

    FleetReader(ProgramMapping program, Preset preset, WorkMode mode, LocalTime start, ProgramTables tables) {
        this.mode = mode;
        this.preset = preset;
        this.start = start;
        this.tables = tables;
        opens = program.optional("opens", where -> WorkReader.selector(where, tables));
        horizon = program.find("horizon");
        if (horizon != null && preset == Preset.MAIL) {
            throw horizon.refusal("a mail route is one carrier's day. Take this key out");
        }
        List<ProgramMapping> fleet = program.required("vehicles").items().stream()
                .flatMap(value -> NamedTable.isNamedBy(value)
                        ? tables.vehicles(value, KEYS).stream()
                        : Stream.of(value.fields(KEYS.toArray(String[]::new))))
                .toList();
        if (fleet.isEmpty()) {
            throw program.required("vehicles").refusal("a program needs at least one vehicle");
        }
        readSites(program.required("sites"), fleet);
        fleet.forEach(this::readVehicles);
        if (vehicles.isEmpty()) {
            throw program.required("vehicles").refusal("no vehicle joins within these hours");
        }
    }

    List<Site> sites() {
        return List.copyOf(sites.values());
    }

    List<Vehicle> vehicles() {
        return List.copyOf(vehicles);
    }

    static double speedFactor(ProgramValue value) {
        return value.number(0.1, 3);
    }

    /** A site that no vehicle starts or ends at is there to reload. Where there is such a tip, depots take no waste. */
    private void readSites(ProgramValue all, List<ProgramMapping> fleet) {
        Map<String, ProgramValue> entries = all.entries();
        if (entries.isEmpty() || entries.size() > MAX_SITES) {
            throw all.refusal("a program has from 1 to " + MAX_SITES + " sites");
        }
        Set<String> depots = new HashSet<>();
        for (ProgramMapping vehicle : fleet) {
            depots.add(
                    vehicle.or("depot", entries.keySet().iterator().next(), name -> nameAmong(name, entries.keySet())));
            depots.add(vehicle.or("end", ANYWHERE, name -> nameAmong(name, entries.keySet())));
        }
        Map<String, ProgramMapping> fields = new LinkedHashMap<>();
        entries.forEach((name, value) -> fields.put(name, value.fields("at", "reload", "serviceTime", "open")));
        boolean hasTip = fields.entrySet().stream()
                .anyMatch(site -> site.getValue().or("reload", !depots.contains(site.getKey()), ProgramValue::flag));
        fields.forEach((name, site) -> sites.put(
                name,
                new Site(
                        name,
                        site.required("at").lonLat(),
                        site.or("reload", !depots.contains(name) || !(preset.collects() && hasTip), ProgramValue::flag),
                        site.or("serviceTime", preset.reloadTime(), value -> value.duration(Duration.ZERO, DAY)),
                        site.or("open", List.of(), RuleKey::hours))));
    }

    private void readVehicles(ProgramMapping vehicle) {
        ProgramValue id = vehicle.required("id");
        Integer count = vehicle.optional("count", value -> value.wholeNumber(1, MAX_VEHICLES));
        Site depot = sites.size() == 1 && vehicle.find("depot") == null
                ? sites.values().iterator().next()
                : site(vehicle.required("depot"));
        ProgramValue end = vehicle.find("end");

        ProgramValue rest = vehicle.find("break");
        VehicleType type = type(vehicle);
        TripCapacity capacity = vehicle.or("capacity", TripCapacity.upTo(preset.capacity()), this::capacity)
                .forTrips(vehicle.or("trips", Integer.MAX_VALUE, this::trips));
        Duration changeover = vehicle.or("changeover", USUAL_CHANGEOVER, value -> value.duration(Duration.ZERO, DAY));
        List<CrewShift> shifts = shifts(
                vehicle,
                vehicle.or("shift", mode.usualShift(), this::shift),
                changeover,
                rest == null ? preset.rest() : rest(rest));
        StreetSelector begin = vehicle.optional("begin", this::begin);
        for (int number = 1; !shifts.isEmpty() && number <= (count == null ? 1 : count); number++) {
            vehicles.add(new Vehicle(
                    checkedId(id, count == null ? id.text() : id.text() + "-" + number),
                    type,
                    capacity,
                    depot,
                    end == null ? depot : end.is(ANYWHERE) && !sites.containsKey(end.text()) ? null : site(end),
                    shifts,
                    changeover,
                    vehicle.optional("priority", value -> value.wholeNumber(1, ServiceRule.MAX_PRIORITY)),
                    begin));
        }
    }

    private StreetSelector begin(ProgramValue value) {
        if (preset == Preset.MAIL) {
            throw value.refusal("a mail route cannot be told where to begin. Take this key out");
        }
        if (!value.isMapping()) {
            throw value.refusal("expected streets, such as {street: School Street}");
        }
        return WorkReader.selector(value, tables);
    }

    private VehicleType type(ProgramMapping vehicle) {
        return new VehicleType(
                vehicle.or("speedFactor", 1.0, FleetReader::speedFactor),
                vehicle.or("fixedCost", Duration.ZERO, value -> value.duration(Duration.ZERO, MAX_SHIFT)),
                vehicle.or("arm", Side.BOTH, value -> value.choice(Side.class)),
                new VehicleDimensions(
                        vehicle.or("weight", 0.0, value -> value.number(0, 200)),
                        vehicle.or("height", 0.0, value -> value.number(0, 6)),
                        vehicle.or("width", 0.0, value -> value.number(0, 6))),
                vehicle.optional("serves", where -> WorkReader.selector(where, tables)),
                vehicle.optional("avoids", where -> WorkReader.selector(where, tables)),
                new VehicleType.StreetAccess(
                        preset.usesFootways(),
                        opens,
                        vehicle.optional("backsUp", value -> value.number(0, 1000)),
                        sites.values().stream().map(Site::at).toList()),
                vehicle.optional("contractor", ProgramValue::text));
    }

    /** A storm's hours cut a vehicle's own short, and leave none to one that would join after them. */
    private List<CrewShift> shifts(
            ProgramMapping vehicle, Duration length, Duration changeover, CrewShift.@Nullable Break rest) {
        Duration hours = horizon == null ? null : horizon.duration(Duration.ofSeconds(1), MAX_SHIFT);
        boolean imposed = horizon != null && CommandFlags.isFlag(horizon);
        Duration latest = hours == null || imposed ? MAX_SHIFT : hours;
        Duration from =
                vehicle.or("from", Duration.ZERO, value -> timeInPlan(value, Duration.ZERO, latest.minusSeconds(1)));
        Duration until = vehicle.or(
                "until",
                hours == null ? from.plus(length) : hours,
                value -> timeInPlan(value, from.plusSeconds(1), latest));
        Duration span = (hours == null || until.compareTo(hours) < 0 ? until : hours).minus(from);
        if (span.isNegative() || span.isZero()) {
            return List.of();
        }
        ProgramValue cause = Objects.requireNonNullElse(
                vehicle.find("until"), Objects.requireNonNullElse(horizon, vehicle.required("id")));
        if (span.compareTo(length.multipliedBy(MAX_SHIFTS)) > 0) {
            throw cause.refusal("this is more than " + MAX_SHIFTS + " shifts of " + Durations.format(length)
                    + ". Lengthen the shifts, or plan fewer hours");
        }
        if (span.compareTo(length) > 0 && changeover.compareTo(length) >= 0) {
            throw cause.refusal("a changeover of " + Durations.format(changeover) + " leaves nothing of a shift of "
                    + Durations.format(length) + ". Shorten the changeover");
        }
        return CrewShift.covering(span, length, changeover, rest).stream()
                .map(shift -> shift.later(from))
                .toList();
    }

    private Duration timeInPlan(ProgramValue value, Duration least, Duration most) {
        if (preset == Preset.MAIL || preset == Preset.FEED) {
            throw value.refusal("in mail and feed, all vehicles begin at the start. Take this key out");
        }
        return value.duration(least, most);
    }

    private Duration shift(ProgramValue value) {
        Duration shift = value.duration(Duration.ofSeconds(1), MAX_SHIFT);
        if (shift.compareTo(mode.office()) <= 0) {
            throw value.refusal(
                    "the office time of " + Durations.format(mode.office()) + " leaves nothing of this shift");
        }
        return shift;
    }

    private int trips(ProgramValue value) {
        if (!mode.limitsVehicleLoad()) {
            throw value.refusal("a mail route has loops, and no trips. Take this key out");
        }
        return value.wholeNumber(1, MAX_TRIPS);
    }

    private Map<String, Double> capacities(ProgramValue value) {
        Map<String, Double> capacities = new TreeMap<>();
        value.entries().forEach((product, load) -> {
            if (capacities.put(TripCapacity.productName(product), load.number(0.001, TripCapacity.MAX_LOAD)) != null) {
                throw load.refusal("this product is there twice");
            }
        });
        if (capacities.isEmpty() || !mode.limitsVehicleLoad()) {
            throw value.refusal(
                    mode.limitsVehicleLoad()
                            ? "expected a load, or one for each product"
                            : "a satchel has one capacity");
        }
        return capacities;
    }

    private TripCapacity capacity(ProgramValue value) {
        return value.isMapping()
                ? TripCapacity.onlyFor(capacities(value))
                : TripCapacity.upTo(value.is("unlimited") ? null : value.number(0.001, TripCapacity.MAX_LOAD));
    }

    private String checkedId(ProgramValue value, String id) {
        if (!ID.matcher(id).matches()) {
            throw value.refusal(
                    "\"" + id + "\" is not an id of up to 64 letters, digits, dots, hyphens and underscores");
        }
        if (!ids.add(id.toLowerCase(Locale.ROOT))) {
            throw value.refusal("two vehicles have the id \"" + id + "\"");
        }
        if (ids.size() > MAX_VEHICLES) {
            throw value.refusal("a program has at most " + MAX_VEHICLES + " vehicles");
        }
        return id;
    }

    /** As the program spells it, since a table may have it in other letters. */
    private static String nameAmong(ProgramValue name, Set<String> names) {
        return names.contains(name.text())
                ? name.text()
                : names.stream()
                        .filter(name.text()::equalsIgnoreCase)
                        .findFirst()
                        .orElse(name.text());
    }

    private Site site(ProgramValue name) {
        Site site = sites.get(nameAmong(name, sites.keySet()));
        if (site == null) {
            throw name.refusal("no site is called \"" + name.text() + "\". "
                    + ProgramValue.suggestion(name.text(), sites.keySet()));
        }
        return site;
    }

    private CrewShift.@Nullable Break rest(ProgramValue value) {
        if (value.is("none")) {
            return null;
        }
        ProgramMapping rest = value.fields("length", "within");
        Duration length = rest.required("length").duration(Duration.ofSeconds(1), DAY);
        ProgramValue within = rest.required("within");
        DailyHours hours = within.parsed(DailyHours::parse);
        Duration width = forward(hours.from(), hours.until());
        if (hours.days().size() < 7 || width.compareTo(length) < 0) {
            throw within.refusal("expected hours that hold for every day and are at least as long as the break");
        }
        Duration until = forward(start, hours.until());
        Duration from = until.minus(width);
        if (until.compareTo(length) < 0) {
            throw within.refusal("the window closes too soon after the start at " + start);
        }
        return new CrewShift.Break(length, from.isNegative() ? Duration.ZERO : from, until);
    }

    /** How long it is from one time of day to the next occurrence of another. */
    private static Duration forward(LocalTime from, LocalTime to) {
        Duration between = Duration.between(from, to);
        return between.isNegative() || between.isZero() ? between.plus(DAY) : between;
    }
}
