package org.arcfleet.studies.calendars;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.planning.tasks.AllowedDays;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Program;
import org.arcfleet.program.ServicePoint;
import org.arcfleet.program.Side;
import org.arcfleet.program.calendar.ChosenDays;
import org.arcfleet.program.calendar.DayPattern;
import org.arcfleet.streets.match.StreetMatcher.Curb;
import org.jspecify.annotations.Nullable;

/**
 * A segment whose days are to be chosen. It may have no work, and then only joins its neighbours.
 *
 * @param sides those that have work
 */
record WeekBlock(List<BlockSide> sides) {
    /** A turn into a street and the way to it take about this long. */
    private static final double APPROACH_SECONDS = 15;

    /** Homes are taken to be so far apart where the program lists none. */
    private static final double METRES_A_HOUSEHOLD = 50;

    /** A trip to the tip, besides the stop there. */
    private static final double TRIP_SECONDS = 900;

    /**
     * The work on one side, or on both if one pass serves them.
     *
     * @param today the days that it has now; null if it has none
     * @param seconds about what a visit takes
     * @param tipSeconds about what it takes to carry a week's load off
     */
    record BlockSide(
            boolean right,
            List<DayPattern> allowed,
            @Nullable DayPattern today,
            double seconds,
            double tipSeconds,
            double households) {}

    double households() {
        return sides.stream().mapToDouble(BlockSide::households).sum();
    }

    double seconds() {
        return sides.stream()
                .mapToDouble(side -> side.seconds + side.tipSeconds)
                .sum();
    }

    /** One for each segment of the network, from the tasks of a whole period's work, with the households that points give each curb. */
    static List<WeekBlock> of(
            ProgramStreets streets,
            AllowedDays allowed,
            List<StreetTask> tasks,
            ChosenDays.@Nullable SegmentDays[] earlier,
            Map<Curb, List<ServicePoint>> homes) {
        Program program = streets.program();
        double capacity = program.vehicles().stream()
                .mapToDouble(vehicle -> vehicle.capacity().of(null))
                .average()
                .orElseThrow();
        double secondsPerKg =
                program.preset().collects() ? (program.preset().reloadTime().toSeconds() + TRIP_SECONDS) / capacity : 0;
        Map<Integer, Map<Boolean, List<StreetTask>>> bySide = tasks.stream()
                .collect(Collectors.groupingBy(
                        StreetTask::segment,
                        Collectors.groupingBy(
                                task -> streets.goesByRight(task.key()), TreeMap::new, Collectors.toList())));
        return IntStream.range(0, earlier.length)
                .mapToObj(segment -> {
                    double metres = streets.network().segments().get(segment).metres();
                    ChosenDays.SegmentDays before = earlier[segment];
                    Map<Boolean, List<StreetTask>> own = bySide.getOrDefault(segment, Map.of());
                    List<BlockSide> sides = new ArrayList<>();
                    own.forEach((right, work) -> {
                        boolean both = own.size() == 1
                                && work.get(0).side() != Side.LEFT
                                && work.get(0).side() != Side.RIGHT;
                        double households = Stream.of(true, false)
                                .filter(side -> both || side.equals(right))
                                .mapToDouble(side -> homes.isEmpty()
                                        ? metres / METRES_A_HOUSEHOLD
                                        : homes.getOrDefault(new Curb(segment, side), List.of()).stream()
                                                .mapToInt(ServicePoint::households)
                                                .sum())
                                .sum();
                        sides.add(new BlockSide(
                                right,
                                allowed.of(segment, right),
                                before == null ? allowed.today(segment, right) : before.of(right),
                                work.stream()
                                        .mapToDouble(task -> APPROACH_SECONDS
                                                + 3.6 * metres / task.terms().kmh()
                                                + task.dwell().toSeconds())
                                        .sum(),
                                secondsPerKg
                                        * work.stream()
                                                .mapToDouble(StreetTask::load)
                                                .sum()
                                        * (before == null ? 1 : before.loadFactor()),
                                households));
                    });
                    return new WeekBlock(sides);
                })
                .toList();
    }
}
