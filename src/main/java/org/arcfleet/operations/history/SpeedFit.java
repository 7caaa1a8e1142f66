package org.arcfleet.operations.history;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.arcfleet.operations.matching.Traversal;
import org.arcfleet.planning.export.ValueFormats;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.program.LearntSpeeds;
import org.arcfleet.program.TurnTimes;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.RoadClass;
import org.jspecify.annotations.Nullable;

/**
 * Fits the times of driving, serving and turning to what a fleet really did, its stops at signals included.
 *
 * <p>The times of short stretches are regressed on their lengths in each class of road and on their turns. Little data leaves a value
 * near the planned one (ridge regression), and no speed exceeds the map's. A segment that has been driven often then gets its own speed.
 */
public final class SpeedFit {
    /** Stretches are cut by length. If they were cut by time, there would be nothing left to explain. */
    private static final double STRETCH_METRES = 1000;

    private static final double LEAST_CLASS_METRES = 5000;
    private static final int LEAST_STRETCHES = 20;
    private static final int LEAST_PASSES = 5;

    /** The planned value counts as much as so many stretches, or passes of one segment. */
    private static final double PRIOR_WEIGHT = 5;

    /** A longer delay on one pass says nothing of the street. */
    private static final double MOST_DELAY_SECONDS = 90;

    private static final double LEAST_DIFFERENCE = 0.1;
    private static final double SLOWEST_KMH = 1;
    private static final int SWEEPS = 200;

    private static final List<RoadClass> CLASSES = List.of(RoadClass.values());

    /** The unknowns are the seconds for a metre of each class, driven and served, and then those of four kinds of turn. */
    private static final int PACES = 2 * CLASSES.size();

    private static final int TURNS = 4;

    private final StreetTimes planned;
    private final Network network;
    private final List<List<TurnedInto>> stretches;
    private final double[] metres = new double[PACES];
    private final StreetTimes fitted;

    /** How one class of road was driven or served. The speeds include the time at junctions. */
    public record ClassPace(RoadClass roadClass, boolean serving, double km, double plannedKmh, double actualKmh) {}

    public SpeedFit(ProgramStreets streets, Collection<List<Traversal>> tracks) {
        planned = StreetTimes.of(streets);
        network = streets.network();
        stretches =
                TurnedInto.stretches(network, tracks, drive -> drive.traversal().metres(), STRETCH_METRES);
        drives().forEach(drive -> metres[paceOf(drive)] += drive.traversal().metres());
        fitted = hasEnoughData() ? withSegments(byClass()) : planned;
    }

    public boolean hasEnoughData() {
        return stretches.size() >= LEAST_STRETCHES;
    }

    /** With too little data, these are the program's own. */
    public StreetTimes times() {
        return fitted;
    }

    public List<ClassPace> plannedAgainstActual() {
        List<ClassPace> paces = new ArrayList<>();
        drives().collect(Collectors.groupingBy(this::paceOf, TreeMap::new, Collectors.toList()))
                .forEach((pace, drives) -> {
                    if (metres[pace] >= STRETCH_METRES) {
                        paces.add(new ClassPace(
                                CLASSES.get(pace / 2),
                                pace % 2 == 1,
                                ValueFormats.km(metres[pace]),
                                tenths(3.6 * metres[pace] / planned.seconds(drives)),
                                tenths(3.6
                                        * metres[pace]
                                        / Math.max(
                                                1,
                                                drives.stream()
                                                        .mapToDouble(TurnedInto::seconds)
                                                        .sum()))));
                    }
                });
        return paces;
    }

    private Stream<TurnedInto> drives() {
        return stretches.stream().flatMap(List::stream);
    }

    private int paceOf(TurnedInto drive) {
        return 2 * CLASSES.indexOf(network.segment(drive.traversal().arc()).roadClass()) + (drive.serves() ? 1 : 0);
    }

    private StreetTimes byClass() {
        double[] values = regress();
        Map<RoadClass, LearntSpeeds.StreetSpeeds> speeds = new EnumMap<>(RoadClass.class);
        for (RoadClass roadClass : RoadClass.values()) {
            int driving = 2 * CLASSES.indexOf(roadClass);
            var own = new LearntSpeeds.StreetSpeeds(classKmh(values, driving), classKmh(values, driving + 1));
            if (!own.equals(LearntSpeeds.StreetSpeeds.UNKNOWN)) {
                speeds.put(roadClass, own);
            }
        }
        return new StreetTimes(
                planned.streets(),
                new LearntSpeeds(speeds, Map.of()),
                turnTimes(Arrays.copyOfRange(values, PACES, PACES + TURNS)));
    }

    private @Nullable Double classKmh(double[] values, int pace) {
        return metres[pace] < LEAST_CLASS_METRES
                ? null
                : Double.valueOf(tenths(Math.max(SLOWEST_KMH, 3.6 / values[pace])));
    }

    private TurnTimes turnTimes(double[] seconds) {
        List<Duration> times = DoubleStream.of(seconds)
                .mapToObj(time -> Duration.ofMillis(100 * Math.round(10 * time)))
                .toList();
        return planned.turns().with(times.get(0), times.get(1), times.get(2), times.get(3));
    }

    /** Least squares with lower bounds, by coordinate descent on the normal equations. */
    private double[] regress() {
        int unknowns = PACES + TURNS;
        double[][] products = new double[unknowns][unknowns];
        double[] targets = new double[unknowns];
        for (List<TurnedInto> stretch : stretches) {
            double[] row = new double[unknowns];
            double seconds = describe(stretch, row);
            for (int one = 0; one < unknowns; one++) {
                targets[one] += row[one] * seconds;
                for (int other = 0; other < unknowns; other++) {
                    products[one][other] += row[one] * row[other];
                }
            }
        }
        double[] values = new double[unknowns];
        double[] least = new double[unknowns];
        drives().forEach(drive -> {
            Arc arc = drive.traversal().arc();
            double share = drive.traversal().metres() / Math.max(1, metres[paceOf(drive)]);
            values[paceOf(drive)] += share * 3.6 / planned.kmh(arc, drive.serves());
            least[paceOf(drive)] += share * 3.6 / planned.mapKmh(arc);
        });
        TurnTimes turns = planned.turns();
        List<Duration> times = List.of(turns.junction(), turns.near(), turns.across(), turns.deadEnd());
        for (int one = 0; one < unknowns; one++) {
            values[one] = one < PACES ? values[one] : times.get(one - PACES).toMillis() / 1000.0;
            double weight = PRIOR_WEIGHT * (one < PACES ? STRETCH_METRES * STRETCH_METRES / 4 : 4);
            products[one][one] += weight;
            targets[one] += weight * values[one];
        }
        for (int sweep = 0; sweep < SWEEPS * unknowns; sweep++) {
            int one = sweep % unknowns;
            double unexplained = targets[one];
            for (int other = 0; other < unknowns; other++) {
                unexplained -= products[one][other] * values[other];
            }
            values[one] = Math.max(least[one], values[one] + unexplained / products[one][one]);
        }
        return values;
    }

    /** Fills in how much of each unknown a stretch has, and gives the seconds that those have to explain. */
    private double describe(List<TurnedInto> stretch, double[] row) {
        double fixed = turnSeconds(stretch, new double[TURNS]);
        for (int turn = 0; turn < TURNS; turn++) {
            double[] oneSecond = new double[TURNS];
            oneSecond[turn] = 1;
            row[PACES + turn] = turnSeconds(stretch, oneSecond) - fixed;
        }
        stretch.forEach(drive -> row[paceOf(drive)] += drive.traversal().metres());
        return stretch.stream().mapToDouble(TurnedInto::seconds).sum() - fixed;
    }

    private double turnSeconds(List<TurnedInto> stretch, double[] seconds) {
        var times = new StreetTimes(planned.streets(), LearntSpeeds.NONE, turnTimes(seconds));
        return stretch.stream().mapToDouble(times::turnSeconds).sum();
    }

    private StreetTimes withSegments(StreetTimes byClass) {
        List<TurnedInto> proven =
                drives().filter(drive -> drive.traversal().isProven()).toList();
        ToDoubleFunction<TurnedInto> taken =
                drive -> Math.min(drive.traversal().seconds(), byClass.seconds(drive) + MOST_DELAY_SECONDS);
        double usual = proven.stream().mapToDouble(taken).sum() / Math.max(1, byClass.seconds(proven));
        Map<String, LearntSpeeds.StreetSpeeds> speeds = new TreeMap<>();
        proven.stream()
                .collect(Collectors.groupingBy(
                        drive -> network.segment(drive.traversal().arc()).id(),
                        Collectors.partitioningBy(TurnedInto::serves)))
                .forEach((segment, passes) -> {
                    var own = new LearntSpeeds.StreetSpeeds(
                            segmentKmh(
                                    passes.getOrDefault(false, List.of()),
                                    byClass,
                                    drive -> taken.applyAsDouble(drive) / usual),
                            segmentKmh(
                                    passes.getOrDefault(true, List.of()),
                                    byClass,
                                    drive -> taken.applyAsDouble(drive) / usual));
                    if (!own.equals(LearntSpeeds.StreetSpeeds.UNKNOWN)) {
                        speeds.put(segment, own);
                    }
                });
        return new StreetTimes(
                planned.streets(), new LearntSpeeds(byClass.learnt().byClass(), speeds), byClass.turns());
    }

    /** Null if there are too few passes, or they are like those of the class. */
    private @Nullable Double segmentKmh(
            List<TurnedInto> passes, StreetTimes byClass, ToDoubleFunction<TurnedInto> taken) {
        if (passes.size() < LEAST_PASSES) {
            return null;
        }
        Arc arc = passes.get(0).traversal().arc();
        double length = network.segment(arc).metres();
        double classKmh = byClass.kmh(arc, passes.get(0).serves());
        double delay =
                (passes.stream().mapToDouble(taken).sum() - byClass.seconds(passes)) / (passes.size() + PRIOR_WEIGHT);
        double kmh = 3.6 * length / Math.max(3.6 * length / classKmh + delay, 3.6 * length / byClass.mapKmh(arc));
        return Math.abs(kmh / classKmh - 1) > LEAST_DIFFERENCE
                ? Double.valueOf(tenths(Math.max(SLOWEST_KMH, kmh)))
                : null;
    }

    private static double tenths(double value) {
        return Math.round(10 * value) / 10.0;
    }
}
