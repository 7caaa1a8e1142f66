package org.arcfleet.planning.tasks;

import java.time.Duration;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiPredicate;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.program.Program;
import org.arcfleet.program.RuleKey;
import org.arcfleet.program.ServiceRule;
import org.arcfleet.program.Side;
import org.arcfleet.program.StreetSelector;
import org.arcfleet.program.calendar.StreetDays;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.RoadClass;
import org.jspecify.annotations.Nullable;

/** What a program's rules say of each street of a network, whatever the day. */
public final class ProgramStreets {
    /** A crew may work this much faster than its rule says. */
    private static final double HASTE = 2;

    /** Anything faster is a vehicle, and no carrier. */
    private static final double TOP_WALKING_KMH = 8;

    private final Network network;
    private final Program program;
    private final ServiceRule[] rules;

    /** The same for each side; as {@link #rules} where no rule names one. */
    private final ServiceRule[] leftRules;

    private final ServiceRule[] rightRules;
    private final BitSet selected;
    private final BitSet shut;
    private final @Nullable BitSet area;
    private final boolean fleetReachesBothCurbs;
    private final Side troughArm;

    public ProgramStreets(Network network, Program program) {
        this(network, program, new StreetSelection(network));
    }

    public ProgramStreets(Network network, Program program, StreetSelection selection) {
        this.network = network;
        this.program = program;
        fleetReachesBothCurbs =
                program.vehicles().stream().anyMatch(vehicle -> vehicle.type().arm() == Side.BOTH);
        troughArm = troughArm();
        StreetSelector serve = program.work().serve();
        selected = serve == null ? new BitSet() : selection.of(serve);
        shut = selection.access.shutTo(program);
        StreetSelector outline = program.work().area();
        area = outline == null ? null : selection.of(outline);
        rules = merged(selection, (rule, segment) -> rule.where().sides().isEmpty());
        boolean sided = program.work().rules().stream()
                .anyMatch(rule -> !rule.where().sides().isEmpty());
        leftRules = sided
                ? merged(
                        selection,
                        (rule, segment) -> selection.sides.isAnyOf(
                                segment, false, rule.where().sides(), false))
                : rules;
        rightRules = sided
                ? merged(
                        selection,
                        (rule, segment) -> selection.sides.isAnyOf(
                                segment, true, rule.where().sides(), false))
                : rules;
        if (serve != null
                && serve.classes().stream().anyMatch(RoadClass::isFootway)
                && selected.stream().noneMatch(this::mayHaveWork)) {
            selection.warn(
                    selected.isEmpty()
                            ? "The network has no such paths or sidewalks. Import its map with the option include=paths,sidewalks."
                            : "Trucks keep off paths and sidewalks. Use the preset sidewalks or cycleways.");
        }
    }

    /** Whether the segment is within the program's area, and open to its crews. */
    boolean mayHaveWork(int segment) {
        return (area == null || area.get(segment))
                && (!shut.get(segment)
                        || (network.segments().get(segment).isFootway()
                                && rules[segment].required(RuleKey.PASSES).isOnFoot()));
    }

    private ServiceRule[] merged(StreetSelection selection, BiPredicate<ServiceRule, Integer> holds) {
        var all = new ServiceRule[network.segments().size()];
        for (ServiceRule rule : program.work().rules()) {
            var merged = new IdentityHashMap<ServiceRule, ServiceRule>();
            selection.of(rule.where()).stream()
                    .filter(segment -> holds.test(rule, segment))
                    .forEach(segment -> all[segment] = all[segment] == null
                            ? rule
                            : merged.computeIfAbsent(all[segment], earlier -> earlier.overriddenBy(rule)));
        }
        return all;
    }

    public Network network() {
        return network;
    }

    public Program program() {
        return program;
    }

    /** All rules that name the segment, as one. */
    public ServiceRule rule(int segment) {
        return rules[segment];
    }

    /** The same for one side, as seen going forward. */
    public ServiceRule rule(int segment, boolean right) {
        return right ? rightRules[segment] : leftRules[segment];
    }

    /** Whether the segment is served even with no demand on it. */
    public boolean isServed(int segment) {
        return isServed(segment, true) || isServed(segment, false);
    }

    public boolean isServed(int segment, boolean right) {
        ServiceRule rule = rule(segment, right);
        return rule.getOr(RuleKey.SERVE, selected.get(segment))
                && mayHaveWork(segment)
                && rule.required(RuleKey.PRIORITY) <= rule.getOr(RuleKey.LOWEST_PRIORITY, Integer.MAX_VALUE);
    }

    /** The directions in which the segment is served with no demand on it. */
    public List<TaskKey.PassDirection> directionsServed(int segment) {
        return !isServed(segment)
                ? List.of()
                : passes(segment).stream()
                        .filter(pass -> !pass.arcs().isEmpty()
                                && !pass.onlyForPoints()
                                && isServed(segment, pass.goesByRight()))
                        .map(pass -> pass.course().direction())
                        .distinct()
                        .toList();
    }

    /** The shorter of its cycle and the time in which its depth of snow falls; zero if it has neither. */
    public Duration cycle(int segment) {
        Duration stated = rules[segment].getOr(RuleKey.CYCLE, Duration.ZERO);
        Duration byDepth = rules[segment].getOr(RuleKey.TIME_TO_DEPTH, Duration.ZERO);
        return stated.isZero() || (!byDepth.isZero() && byDepth.compareTo(stated) < 0) ? byDepth : stated;
    }

    /** Null for a segment that no vehicle may drive. */
    public @Nullable PassNumbering numbering(int segment) {
        List<StreetPass> passes = passes(segment);
        return passes.isEmpty()
                ? null
                : new PassNumbering(
                        segment, passes.stream().map(StreetPass::course).toList());
    }

    /** A vehicle that is faster than this along an arc is only driving through. */
    public double workingKmh(Arc arc) {
        int segment = arc.segment();
        return kind(segment).isOnFoot()
                ? TOP_WALKING_KMH
                : HASTE * Math.max(leftRules[segment].required(RuleKey.KMH), rightRules[segment].required(RuleKey.KMH));
    }

    /** What one pass is meant to spread. It is nothing for work that collects. */
    public double spreadKgPerKm(int segment) {
        return program.preset().collects() || !program.mode().limitsVehicleLoad()
                ? 0
                : rules[segment].required(RuleKey.LOAD_PER_KM);
    }

    /** The drives of one round, whether or not the segment is served. */
    public List<StreetPass> passes(int segment) {
        return StreetPass.of(
                network,
                segment,
                kind(segment),
                program.driving().sideOn(network),
                troughArm,
                rules[segment].get(RuleKey.LANE_WIDTH));
    }

    /** What the rules give one pass. A junction counts where three streets or more meet, and half at each end of a pass that may go either way. */
    double load(StreetPass pass) {
        int segment = pass.arcs().get(0).segment();
        ServiceRule rule = rule(segment, pass.goesByRight());
        double junctions = pass.arcs().stream()
                .mapToInt(arc -> network.armsSeenFrom(arc).size() > 2 ? 1 : 0)
                .average()
                .orElse(0);
        return (pass.side() == Side.BOTH ? 2 : 1)
                        * rule.required(RuleKey.LOAD_PER_KM)
                        * network.segments().get(segment).metres()
                        / 1000
                + junctions * rule.getOr(RuleKey.LOAD_PER_JUNCTION, 0.0);
    }

    /** A cycle that is as long as the horizon asks for one pass. Streets that are pinned to one vehicle have no tandem. */
    ServiceRhythm rhythm(int segment, Horizon horizon) {
        ServiceRule rule = rules[segment];
        long cycle = Horizon.ticks(cycle(segment));
        boolean byLane = kind(segment) == ServiceRule.Passes.LANE && rule.get(RuleKey.VEHICLE) == null;
        return new ServiceRhythm(cycle < horizon.ticks() ? cycle : 0, byLane ? rule.getOr(RuleKey.TANDEM, 1) : 1, 0, 0);
    }

    ServiceRule.Passes kind(int segment) {
        ServiceRule.Passes passes = rules[segment].required(RuleKey.PASSES);
        if (passes == ServiceRule.Passes.DIRECTION && rules[segment].getOr(RuleKey.TANDEM, 1) > 1) {
            return ServiceRule.Passes.LANE;
        }
        if (passes != ServiceRule.Passes.TROUGH && passes != ServiceRule.Passes.LANE && sidesDiffer(segment)) {
            return passes.isOnFoot() ? ServiceRule.Passes.EACH_SIDE : ServiceRule.Passes.CURB;
        }
        return passes == ServiceRule.Passes.BOTH_CURBS && !fleetReachesBothCurbs ? ServiceRule.Passes.CURB : passes;
    }

    /** Then no one pass can serve both. */
    private boolean sidesDiffer(int segment) {
        return !leftRules[segment].values().equals(rightRules[segment].values())
                || (rightRules[segment].get(RuleKey.DAYS) instanceof StreetDays.TableDays table && table.namesSides());
    }

    /** Whether a task is on the segment's right, or goes by the rules of that side as one for both sides does. */
    public boolean goesByRight(TaskKey task) {
        return passes(task.segment()).stream()
                .filter(pass -> pass.course().equals(task.course()))
                .allMatch(StreetPass::goesByRight);
    }

    /** That of most vehicles with one arm, or else the driver's side. */
    private Side troughArm() {
        int rightward = program.vehicles().stream()
                .mapToInt(vehicle ->
                        vehicle.type().arm() == Side.RIGHT ? 1 : vehicle.type().arm() == Side.LEFT ? -1 : 0)
                .sum();
        return rightward > 0 || (rightward == 0 && program.driving().sideOn(network) == DrivingSide.LEFT)
                ? Side.RIGHT
                : Side.LEFT;
    }
}
