package org.arcfleet.planning.tasks;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.Unserved;
import org.arcfleet.planning.program.DailyHours;
import org.arcfleet.planning.program.ListedDemand;
import org.arcfleet.planning.program.Program;
import org.arcfleet.planning.program.Rule;
import org.arcfleet.planning.program.Selector;
import org.arcfleet.planning.program.ServicePoint;
import org.arcfleet.planning.program.Side;
import org.arcfleet.planning.program.Vehicle;
import org.arcfleet.planning.tasks.Requests.Request;
import org.arcfleet.solver.model.Hours;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.Segment;

/** Every task of one plan: the program's rules applied to each street, with demand and service points added. */
public final class Work {
    /** On a street where only some bins are served, a truck drives from one to the next at this speed. */
    private static final double BETWEEN_POINTS_KMH = 20;

    private final Network network;
    private final Program program;
    private final Horizon horizon;
    private final Requests requests = new Requests();
    private final boolean fleetReachesBothCurbs;
    private final Map<List<DailyHours>, Hours> hoursOf = new HashMap<>();
    private final List<StreetTask> tasks = new ArrayList<>();

    public Work(Network network, Program program, Conditions conditions, Horizon horizon, Selection selection) {
        this.network = network;
        this.program = program;
        this.horizon = horizon;
        fleetReachesBothCurbs = program.vehicles().stream().anyMatch(vehicle -> vehicle.arm() == Side.BOTH);
        conditions.demands().forEach(demand -> requests.addDemand(demand, network, horizon));
        for (ListedDemand row : program.work().demand()) {
            requests.addDemand(
                    new Conditions.Demand(
                            row.streets().origin().toString(),
                            selection.of(row.streets()),
                            row.quantity(),
                            row.priority(),
                            null,
                            row.date(),
                            Instant.EPOCH,
                            true),
                    network,
                    horizon);
        }
        program.work().points().stream()
                .filter(point -> point.date() == null || horizon.date().equals(point.date()))
                .forEach(point -> requests.addPoint(point, selection));
        Selector serve = program.work().serve();
        BitSet served = serve == null ? new BitSet() : selection.of(serve);
        Rule[] rules = new Rule[network.segments().size()];
        for (Rule rule : program.work().rules()) {
            selection.of(rule.where()).stream()
                    .forEach(segment ->
                            rules[segment] = rules[segment] == null ? rule : rules[segment].overriddenBy(rule));
        }
        for (int segment = 0; segment < rules.length; segment++) {
            Request request = requests.on(segment);
            boolean ruled = requireNonNullElse(rules[segment].serve(), served.get(segment));
            if (ruled || request != null) {
                add(segment, rules[segment], requireNonNullElse(request, new Request()), ruled);
            }
        }
    }

    public List<StreetTask> tasks() {
        return tasks;
    }

    /** The time of these tasks alone, at the highest speed that any vehicle ever has. No plan for them takes less. */
    public static long leastSeconds(List<StreetTask> tasks, Network network, Program program) {
        double speedUp =
                program.vehicles().stream().mapToDouble(Vehicle::speedFactor).reduce(1, Math::max)
                        * program.driving().speeds().stream()
                                .mapToDouble(Program.SpeedPeriod::factor)
                                .reduce(1, Math::max);
        double seconds = tasks.stream()
                .mapToDouble(
                        task -> 3.6 * network.segments().get(task.segment()).metres() / task.kmh())
                .sum();
        return (long) (seconds / speedUp);
    }

    /** The service points that no task takes in. */
    public List<Unserved> strays() {
        int lowest = tasks.stream().mapToInt(StreetTask::priority).max().orElse(1);
        return requests.strays().stream()
                .map(point -> new Unserved(
                        "",
                        1,
                        true,
                        point.name(),
                        lowest,
                        Unserved.Cause.NO_STREET,
                        String.format(
                                Locale.ROOT,
                                "No street is within %.0f m of this service point. Check its coordinates, or raise its reach.",
                                point.reachMetres()),
                        Polyline.of(List.of(
                                point.at().onEarth() ? point.at() : point.at().swapped()))))
                .toList();
    }

    private void add(int segment, Rule rule, Request request, boolean ruled) {
        Segment street = network.segments().get(segment);
        boolean whole = ruled || request.demanded;
        int priority = requireNonNullElse(request.priority, requireNonNull(rule.priority()));
        List<Pass> passes = Pass.of(network, segment, passes(rule), traffic());
        long shares = passes.stream().filter(pass -> !pass.onlyForPoints()).count();
        List<Hours> rounds = rounds(rule, request, priority);
        for (int round = 0; round < rounds.size(); round++) {
            for (int index = 0; index < passes.size(); index++) {
                Pass pass = passes.get(index);
                List<ServicePoint> points = request.pointsOf(pass);
                boolean lengthwise = whole && !pass.onlyForPoints();
                if (!lengthwise && points.isEmpty()) {
                    continue;
                }
                double load = points.stream().mapToDouble(ServicePoint::load).sum();
                if (lengthwise) {
                    int curbs = pass.side() == Side.BOTH ? 2 : 1;
                    load += curbs * requireNonNull(rule.loadPerKm()) * street.metres() / 1000;
                    load += round == 0 ? request.quantity / shares : 0;
                }
                double kmh = requireNonNull(rule.kmh());
                tasks.add(new StreetTask(
                        segment,
                        round * passes.size() + index + 1,
                        pass.arcs(),
                        pass.side(),
                        priority,
                        round > 0,
                        load,
                        lengthwise ? kmh : Math.max(kmh, BETWEEN_POINTS_KMH),
                        Request.time(points),
                        rounds.get(round),
                        rule.vehicle(),
                        requireNonNullElse(rule.together(), false)));
            }
        }
    }

    private DrivingSide traffic() {
        return requireNonNullElse(program.driving().side(), network.drivingSide());
    }

    private Rule.Passes passes(Rule rule) {
        Rule.Passes passes = requireNonNull(rule.passes());
        return passes == Rule.Passes.BOTH_CURBS && !fleetReachesBothCurbs ? Rule.Passes.CURB : passes;
    }

    /** The hours of each time that the segment is served. Demand for other hours than those adds a time. */
    private List<Hours> rounds(Rule rule, Request request, int priority) {
        List<DailyHours> windows = requireNonNullElse(rule.windows(), List.of());
        Hours unbanned = hours(requireNonNullElse(rule.bans(), List.of())).complement();
        Hours allowed = windows.isEmpty() ? unbanned : hours(windows).and(unbanned);
        List<Hours> rounds = new ArrayList<>();
        Rule.Repeat repeat = rule.repeat();
        if (repeat == null) {
            rounds.add(allowed);
        } else {
            long period = Horizon.ticks(repeat.every());
            for (int round = 0; round < repeat.times(); round++) {
                rounds.add(allowed.and(Hours.between(round * period, (round + 1) * period)));
            }
        }
        Duration deadline = program.work().deadlines().get(priority);
        if (deadline != null) {
            rounds.set(0, rounds.get(0).and(Hours.between(0, Horizon.ticks(deadline))));
        }
        for (Hours window : request.windows) {
            int round = 0;
            while (round < rounds.size() && rounds.get(round).and(window).isEmpty()) {
                round++;
            }
            if (round == rounds.size()) {
                rounds.add(unbanned);
            }
            rounds.set(round, rounds.get(round).and(window));
        }
        return rounds;
    }

    private Hours hours(List<DailyHours> daily) {
        return hoursOf.computeIfAbsent(daily, horizon::hours);
    }
}
