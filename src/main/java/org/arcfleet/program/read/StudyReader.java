package org.arcfleet.program.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.program.HaulingQuestion;
import org.arcfleet.program.ServiceRule;
import org.arcfleet.program.SitingQuestion;
import org.arcfleet.program.Study;
import org.arcfleet.program.Study.DepotChange;
import org.arcfleet.program.Study.FleetRange;
import org.arcfleet.program.Study.ServiceLevel;
import org.arcfleet.program.yaml.ProgramMapping;
import org.arcfleet.program.yaml.ProgramText;
import org.arcfleet.program.yaml.ProgramValue;
import org.jspecify.annotations.Nullable;

/** Reads a study from YAML or JSON, and from flags. Whatever is wrong is refused with its line and its key, or its flag. */
public final class StudyReader {
    public static final int MAX_BYTES = 1 << 20;
    public static final int MAX_FLEET = 500;

    private static final int MAX_FLEET_SIZES = 40;
    private static final int MAX_DEPOT_CHANGES = 8;
    private static final double MAX_WEIGHT = 100;
    private static final Duration USUAL_SEARCH_TIME = Duration.ofSeconds(60);
    private static final Duration USUAL_TIME_PER_TRADE_PLAN = Duration.ofSeconds(30);
    private static final int USUAL_TRADE_PLANS = 7;
    private static final int MAX_TRADE_PLANS = 12;
    private static final Duration MAX_SEARCH_TIME = Duration.ofHours(6);
    private static final Duration MAX_TIME = Duration.ofHours(1000);

    /** CASPER's weight of an off-class mile against a deadhead mile, and its ranges for Indiana's three classes. */
    private static final double CASPER_CONTINUITY = 1.0 / 3;

    private static final Map<Integer, FleetRange> CASPER_TARGETS =
            Map.of(1, minutes(90, 120), 2, minutes(150, 165), 3, minutes(150, 165));

    private StudyReader() {}

    /**
     * Reads a study. An empty text is one with every default.
     *
     * @param name what messages call the text
     * @param flags they replace the text's values
     */
    public static Study read(byte[] yamlOrJson, String name, StudyFlags flags, ProgramFiles files) {
        if (yamlOrJson.length > MAX_BYTES) {
            throw new BadInputException(name + " is over the limit of " + (MAX_BYTES >> 20) + " MB for a study.");
        }
        boolean empty = new String(yamlOrJson, UTF_8)
                .lines()
                .allMatch(line -> line.isBlank() || line.strip().startsWith("#"));
        ProgramValue root = ProgramText.parse(empty ? "{}".getBytes(UTF_8) : yamlOrJson, name);
        Map<String, ProgramValue> entries = new LinkedHashMap<>(root.fields(
                        "today",
                        "targets",
                        "continuity",
                        "serviceLevel",
                        "fleet",
                        "depots",
                        "siting",
                        "hauling",
                        "trade",
                        "compactness",
                        "date",
                        "searchTime")
                .entries());
        flags.override(entries);
        var study = new ProgramMapping(root, entries);

        List<String> warnings = new ArrayList<>();
        Map<Integer, FleetRange> targets = study.or("targets", Map.of(), StudyReader::targets);
        Double continuity = study.optional("continuity", StudyReader::continuity);
        if (continuity == null || (continuity == 0 && targets.isEmpty())) {
            continuity = targets.isEmpty() ? null : CASPER_CONTINUITY;
        }
        int tradePlans = study.or("trade", 0, value -> tradePlans(value, study));
        Duration usualTime = tradePlans == 0 ? USUAL_SEARCH_TIME : USUAL_TIME_PER_TRADE_PLAN.multipliedBy(tradePlans);
        return new Study(
                study.optional("today", value -> RouteTable.read(value, files, warnings)),
                targets,
                continuity,
                study.or("serviceLevel", ServiceLevel.NONE, StudyReader::serviceLevel),
                study.optional("fleet", StudyReader::fleetSizes),
                study.or("depots", List.of(), StudyReader::depots),
                study.optional("siting", SitingQuestion::read),
                study.optional("hauling", HaulingQuestion::read),
                tradePlans,
                study.optional("compactness", value -> value.number(0, MAX_WEIGHT)),
                study.optional("date", StudyReader::date),
                study.or("searchTime", usualTime, value -> value.duration(Duration.ZERO, MAX_SEARCH_TIME)),
                List.copyOf(warnings));
    }

    /** The fewest are the two ends of the curve and one plan between them. */
    private static int tradePlans(ProgramValue value, ProgramMapping study) {
        int plans = Character.isLetter(value.text().charAt(0))
                ? (value.flag() ? USUAL_TRADE_PLANS : 0)
                : value.wholeNumber(3, MAX_TRADE_PLANS);
        for (String key :
                List.of("today", "targets", "continuity", "serviceLevel", "fleet", "depots", "siting", "hauling")) {
            if (plans > 0 && study.find(key) != null) {
                throw value.refusal("a study of what priorities cost takes no " + key + ". Make two studies");
            }
        }
        return plans;
    }

    private static FleetRange minutes(int least, int most) {
        return new FleetRange(Duration.ofMinutes(least), Duration.ofMinutes(most));
    }

    private static Map<Integer, FleetRange> targets(ProgramValue value) {
        if (value.is("casper")) {
            return new TreeMap<>(CASPER_TARGETS);
        }
        if (!value.isMapping()) {
            throw value.refusal("expected a range for each class, such as {1: 90m-120m, 2: 150m-165m}, or casper");
        }
        Map<Integer, FleetRange> targets = new TreeMap<>();
        value.entries().forEach((key, range) -> targets.put(priority(key, range), range(range)));
        return targets;
    }

    private static int priority(String key, ProgramValue value) {
        if (!key.matches("[1-9]\\d{0,3}") || Integer.parseInt(key) > ServiceRule.MAX_PRIORITY) {
            throw value.refusal("\"" + key + "\" is not a priority from 1 to " + ServiceRule.MAX_PRIORITY
                    + ". A program's rules give each class of road its priority");
        }
        return Integer.parseInt(key);
    }

    /** As in 90m-2h, 90-120m, or a list of two. */
    private static FleetRange range(ProgramValue value) {
        List<String> ends = value.items().size() == 2
                ? value.list(ProgramValue::text)
                : List.of(value.text().split("\\s*[-–]\\s*", -1));
        if (ends.size() != 2) {
            throw value.refusal("\"" + value.text() + "\" is not a range of time such as 90m-120m");
        }
        String unit = ends.get(0).matches("[\\d.]+") ? ends.get(1).replaceFirst("^[\\d.]+ *([a-z]+)$|^.*", "$1") : "";
        var range = new FleetRange(
                ProgramValue.of(value.place(), ends.get(0) + unit).duration(Duration.ZERO, MAX_TIME),
                time(ProgramValue.of(value.place(), ends.get(1))));
        if (range.least().compareTo(range.most()) > 0) {
            throw value.refusal("the range " + String.join("-", ends) + " ends before it begins");
        }
        return range;
    }

    private static Duration time(ProgramValue value) {
        return value.duration(Duration.ofSeconds(1), MAX_TIME);
    }

    private static double continuity(ProgramValue value) {
        if (Character.isLetter(value.text().charAt(0))) {
            return value.flag() ? CASPER_CONTINUITY : 0;
        }
        return value.number(0, MAX_WEIGHT);
    }

    private static ServiceLevel serviceLevel(ProgramValue value) {
        if (!value.isMapping()) {
            return new ServiceLevel(Map.of(), time(value));
        }
        Map<String, ProgramValue> entries = new LinkedHashMap<>(value.entries());
        ProgramValue all = entries.remove("all");
        Map<Integer, Duration> byPriority = new TreeMap<>();
        entries.forEach((key, limit) -> byPriority.put(priority(key, limit), time(limit)));
        return new ServiceLevel(byPriority, all == null ? null : time(all));
    }

    /** Numbers and ranges of numbers, as in 2-8 or [4, 6, 10-12]. */
    private static List<Integer> fleetSizes(ProgramValue value) {
        var sizes = new TreeSet<Integer>();
        for (ProgramValue item : value.is("none") ? List.<ProgramValue>of() : value.items()) {
            for (String part : item.text().split("\\s*,\\s*", -1)) {
                if (!part.matches("\\d{1,9}(\\s*[-–]\\s*\\d{1,9})?")) {
                    throw item.refusal("\"" + part + "\" is not a number of vehicles, a range such as 2-8, or none");
                }
                List<Integer> ends = Stream.of(part.split("\\s*[-–]\\s*", -1))
                        .map(end -> ProgramValue.of(item.place(), end).wholeNumber(1, MAX_FLEET))
                        .toList();
                if (ends.get(0) > ends.get(ends.size() - 1)) {
                    throw item.refusal("the range " + part + " ends before it begins");
                }
                for (int size = ends.get(0); size <= ends.get(ends.size() - 1); size++) {
                    sizes.add(size);
                }
            }
        }
        if (sizes.size() > MAX_FLEET_SIZES) {
            throw value.refusal("these are " + sizes.size() + " sizes, and the limit is " + MAX_FLEET_SIZES
                    + ". List a few, such as 10,20,40: the fewest that will do is then looked for between them");
        }
        return List.copyOf(sizes);
    }

    private static List<DepotChange> depots(ProgramValue value) {
        if (value.items().size() > MAX_DEPOT_CHANGES) {
            throw value.refusal("a study has at most " + MAX_DEPOT_CHANGES + " changes of depots");
        }
        return value.list(StudyReader::depot);
    }

    private static DepotChange depot(ProgramValue value) {
        ProgramMapping any = value.fields("move", "to", "close", "add", "at", "vehicles");
        if (Stream.of("move", "close", "add")
                        .filter(key -> any.find(key) != null)
                        .count()
                != 1) {
            throw value.refusal(
                    "expected one of {move: SITE, to: [LON, LAT]}, {close: SITE} and" + " {add: NAME, at: [LON, LAT]}");
        }
        DepotChange.ChangeKind kind = any.find("move") != null
                ? DepotChange.ChangeKind.MOVE
                : any.find("add") != null ? DepotChange.ChangeKind.ADD : DepotChange.ChangeKind.CLOSE;
        return switch (kind) {
            case MOVE -> change(value.fields("move", "to"), kind, "move", "to");
            case ADD -> change(value.fields("add", "at", "vehicles"), kind, "add", "at");
            case CLOSE -> change(value.fields("close"), kind, "close", null);
        };
    }

    private static DepotChange change(
            ProgramMapping keys, DepotChange.ChangeKind kind, String siteKey, @Nullable String placeKey) {
        return new DepotChange(
                keys.mapping().place(),
                kind,
                keys.required(siteKey).text(),
                placeKey == null ? null : keys.required(placeKey).lonLat(),
                keys.optional("vehicles", count -> count.wholeNumber(1, MAX_FLEET)));
    }

    private static LocalDate date(ProgramValue value) {
        try {
            if (value.text().matches("\\d{4}-.*")) {
                return LocalDate.parse(value.text());
            }
        } catch (DateTimeParseException notADate) {
            // Refused below, as any other text is.
        }
        throw value.refusal("\"" + value.text() + "\" is not a date such as 2027-01-13");
    }
}
