package org.arcfleet.cli.demo;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.events.EventType;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.read.NetworkImport;
import org.arcfleet.streets.read.NetworkReader;
import org.arcfleet.streets.town.DemoTown;

/** A snowy night that fits any map: a plowing program with a fleet of the right size, and what happens before it. */
public final class DemoScenario {
    /** The name of the network and of the program. */
    static final String NAME = "demo";

    /** What one plow clears in 4 hours, with room to spare for slow streets and for deadhead. */
    private static final double KM_A_VEHICLE = 45;

    /** And what it keeps open with a cycle of 90 minutes. */
    private static final double KM_A_LOOP = 20;

    private static final Set<RoadClass> MAIN_ROADS = Set.of(RoadClass.TRUNK, RoadClass.PRIMARY, RoadClass.SECONDARY);
    private static final int MIN_VEHICLES = 3;

    /** How long it snows. */
    static final Duration STORM = Duration.ofHours(4);

    /** Events keep this far from the depot, so that they do not shut the fleet in. */
    private static final double CLEARANCE_METRES = 400;

    /** An event to send, and its story for the person watching. */
    record Happening(EventType type, String subject, Map<String, Object> data, String story) {}

    private final byte[] map;
    private final String program;
    private final List<Happening> happenings;

    private DemoScenario(byte[] map, Network network, LonLat depot) {
        this.map = map;
        this.program = program(network, depot);
        this.happenings = happenings(network, depot);
    }

    public static DemoScenario ofGeneratedTown() {
        byte[] map = DemoTown.osmXml();
        return new DemoScenario(
                map, NetworkReader.read(new ByteArrayInputStream(map), NAME).network(), DemoTown.DEPOT);
    }

    public static DemoScenario of(Path file) {
        NetworkImport imported = NetworkReader.read(file);
        try {
            return new DemoScenario(
                    Files.readAllBytes(file),
                    imported.network(),
                    imported.report().center());
        } catch (IOException problem) {
            throw new BadInputException(file + " cannot be read: " + problem.getMessage(), problem);
        }
    }

    byte[] map() {
        return map;
    }

    String program() {
        return program;
    }

    List<Happening> happenings() {
        return happenings;
    }

    private static String program(Network network, LonLat depot) {
        double km = network.segments().stream()
                        .mapToDouble(segment -> segment.metres() * (isTwoWay(segment) ? 2 : 1))
                        .sum()
                / 1000;
        double mainKm = network.segments().stream()
                        .filter(segment -> MAIN_ROADS.contains(segment.roadClass()))
                        .mapToDouble(segment -> segment.metres() * (isTwoWay(segment) ? 2 : 1))
                        .sum()
                / 1000;
        int vehicles = Math.max(
                MIN_VEHICLES, (int) Math.ceil((km - mainKm) / KM_A_VEHICLE) + (int) Math.ceil(mainKm / KM_A_LOOP));
        int seconds = Math.min(60, 5 + network.segments().size() / 1000);
        return """
                network: %s
                preset: plowing
                priorities: timed
                zone: %s
                schedule: "30 2 * * *"
                start: "05:00"
                publish: automatic
                searchTime: %ss
                compactness: 1
                horizon: 4h
                rules:
                  - {where: {class: [trunk, primary, secondary]}, cycle: 90m}
                sites:
                  yard: {at: [%s]}
                vehicles:
                """.formatted(
                                NAME,
                                ZoneId.systemDefault().getId(),
                                seconds,
                                depot.toString().replace(",", ", "))
                + IntStream.rangeClosed(1, vehicles)
                        .mapToObj(number -> "  - {id: plow-" + number + ", depot: yard, shift: 2h, changeover: 10m}\n")
                        .collect(Collectors.joining());
    }

    private static List<Happening> happenings(Network network, LonLat depot) {
        List<Segment> candidates = network.segments().stream()
                .sorted(Comparator.comparing((Segment segment) -> distance(segment, depot) < CLEARANCE_METRES)
                        .thenComparing(segment -> segment.street().isEmpty())
                        .thenComparingDouble(segment -> distance(segment, depot)))
                .collect(Collectors.toCollection(ArrayList::new));
        Predicate<Segment> sideStreet = segment -> segment.roadClass() == RoadClass.RESIDENTIAL && isTwoWay(segment);
        List<Happening> happenings = new ArrayList<>();
        take(candidates, sideStreet.and(segment -> distance(segment, depot) >= CLEARANCE_METRES))
                .ifPresent(segment -> happenings.add(new Happening(
                        EventType.STREET_CLOSED,
                        "burst-main",
                        Map.of("network", NAME, "where", where(segment)),
                        "A burst water main closes a block of " + name(segment))));
        take(candidates, sideStreet.negate())
                .ifPresent(segment -> happenings.add(new Happening(
                        EventType.STREET_SLOWED,
                        "roadworks",
                        Map.of("network", NAME, "where", where(segment), "kmh", 10),
                        "Roadworks slow " + name(segment) + " to 10 km/h")));
        take(candidates, sideStreet)
                .ifPresent(segment -> happenings.add(new Happening(
                        EventType.DEMAND_SET,
                        "ambulance-access",
                        Map.of("program", NAME, "where", where(segment), "priority", 1),
                        "The ambulance service asks for top priority on " + name(segment))));
        return happenings;
    }

    /** The first candidate that fits. Its street is then no candidate any more. */
    private static Optional<Segment> take(List<Segment> candidates, Predicate<Segment> fits) {
        Optional<Segment> found = candidates.stream().filter(fits).findFirst();
        found.map(DemoScenario::name)
                .ifPresent(street -> candidates.removeIf(other -> name(other).equals(street)));
        return found;
    }

    private static boolean isTwoWay(Segment segment) {
        return segment.allows(true) && segment.allows(false);
    }

    private static double distance(Segment segment, LonLat place) {
        return Math.min(
                segment.line().first().metresTo(place), segment.line().last().metresTo(place));
    }

    private static Map<String, Object> where(Segment segment) {
        return Map.of("segments", List.of(segment.id()));
    }

    /** Control characters in a map's text must not reach the terminal. */
    private static String name(Segment segment) {
        return segment.street().isEmpty()
                ? "segment " + segment.id()
                : segment.street().replaceAll("\\p{Cc}", " ");
    }
}
