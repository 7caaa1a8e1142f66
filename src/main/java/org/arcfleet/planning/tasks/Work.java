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
import java.util.Set;
import java.util.function.Predicate;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.plan.Unserved;
import org.arcfleet.planning.program.DailyHours;
import org.arcfleet.planning.program.Listed;
import org.arcfleet.planning.program.ListedDemand;
import org.arcfleet.planning.program.Mail;
import org.arcfleet.planning.program.Origin;
import org.arcfleet.planning.program.Program;
import org.arcfleet.planning.program.Rule;
import org.arcfleet.planning.program.Selector;
import org.arcfleet.planning.program.ServicePoint;
import org.arcfleet.planning.program.Side;
import org.arcfleet.planning.program.Vehicle;
import org.arcfleet.planning.tasks.Requests.Request;
import org.arcfleet.solver.model.Hours;
import org.arcfleet.solver.run.BadInputException;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.Where;
import org.jspecify.annotations.Nullable;

/** Every task of one plan: the program's rules applied to each street, with demand and service points added. */
public final class Work {
    /** On a street where only some bins are served, a truck drives from one to the next at this speed. */
    private static final double BETWEEN_POINTS_KMH = 20;

    /** A walker who crosses from side to side gets on at this share of the speed on one side. */
    private static final double ZIGZAG_PACE = 0.6;

    private final Network network;
    private final Program program;
    private final Horizon horizon;
    private final Requests requests = new Requests();
    private final boolean fleetReachesBothCurbs;
    private final Side troughArm;
    private final Parts parts;
    private final Map<List<DailyHours>, Hours> hoursOf = new HashMap<>();
    private final List<StreetTask> tasks = new ArrayList<>();
    private final Map<Integer, Integer> passesARound = new HashMap<>();

    /** What all tasks of one segment have in common. */
    private record Street(int segment, Rule rule, Rule.Passes passes, int priority) {}

    /** What a service point takes, and when. */
    private record Order(@Nullable String product, List<DailyHours> windows) {
        static Order of(ServicePoint point, Rule rule) {
            return new Order(
                    point.product() == null ? rule.product() : point.product(),
                    point.windows().isEmpty() ? requireNonNullElse(rule.windows(), List.of()) : point.windows());
        }

        static boolean isOwn(ServicePoint point, Rule rule) {
            return !of(point, rule).equals(new Order(rule.product(), requireNonNullElse(rule.windows(), List.of())));
        }
    }

    public Work(Network network, Program program, Conditions conditions, Horizon horizon, Selection selection) {
        this.network = network;
        this.program = program;
        this.horizon = horizon;
        fleetReachesBothCurbs = program.vehicles().stream().anyMatch(vehicle -> vehicle.arm() == Side.BOTH);
        troughArm = troughArm();
        parts = new Parts(program, selection);
        conditions.demands().forEach(demand -> requests.addDemand(demand, network, horizon));
        Set<String> byName = selection.tablesWithForeignIds(program.work().demand());
        for (ListedDemand row : program.work().demand()) {
            Origin origin = row.streets().origin();
            Where name = byName.contains(origin.file()) ? row.byName() : null;
            requests.addDemand(
                    new Conditions.Demand(
                            origin.toString(),
                            selection.of(name == null ? row.streets() : new Listed(origin, name)),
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

    /** The number of the pass in the first round that a pass along one of the work's segments repeats, or else its own. */
    public int firstRoundOf(int segment, int pass) {
        int number = pass % TaskId.PART_STEP;
        return number > TaskId.POINT_PASSES
                ? pass
                : pass - number + (number - 1) % Math.max(1, passesARound.getOrDefault(segment, 1)) + 1;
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
        Rule.Passes kind = passes(rule);
        List<Pass> passes = Pass.of(network, segment, kind, traffic(), troughArm);
        passesARound.put(segment, passes.size());
        // Extra feed for an alley goes into the troughs that it has.
        boolean forPens =
                kind == Rule.Passes.TROUGH && !ruled && !request.points().isEmpty();
        Predicate<Pass> lengthwise = pass -> forPens
                ? request.demanded && !request.pointsOf(pass).isEmpty()
                : (ruled || request.demanded) && !pass.onlyForPoints();
        long shares = passes.stream().filter(lengthwise).count();
        var street =
                new Street(segment, rule, kind, requireNonNullElse(request.priority, requireNonNull(rule.priority())));
        List<StreetTask> own = new ArrayList<>();
        List<Hours> rounds = rounds(rule, request, street.priority);
        for (int round = 0; round < rounds.size(); round++) {
            for (int index = 0; index < passes.size(); index++) {
                Pass pass = passes.get(index);
                List<ServicePoint> all = request.pointsOf(pass);
                List<ServicePoint> points =
                        all.stream().filter(point -> !Order.isOwn(point, rule)).toList();
                boolean along = lengthwise.test(pass);
                if (along || !points.isEmpty()) {
                    double load = !along
                            ? 0
                            : (pass.side() == Side.BOTH ? 2 : 1)
                                            * requireNonNull(rule.loadPerKm())
                                            * network.segments().get(segment).metres()
                                            / 1000
                                    + (round == 0 ? request.quantity / shares : 0);
                    String product = rule.product() == null && forPens && points.isEmpty()
                            ? all.get(0).product()
                            : rule.product();
                    own.add(task(
                            street,
                            pass,
                            round * passes.size() + index + 1,
                            round > 0,
                            along,
                            load,
                            points,
                            rounds.get(round),
                            product));
                }
            }
        }
        addOwnPoints(street, passes, request, own);
        if (kind == Rule.Passes.EACH_SIDE && own.size() == 1) {
            // With no other side to come back along, a set direction could mean walking the street twice.
            own.set(0, own.get(0).eitherWay());
        }
        tasks.addAll(parts.within(own));
    }

    /** Points with a product or a window of their own share a pass only with their like. */
    private void addOwnPoints(Street street, List<Pass> passes, Request request, List<StreetTask> own) {
        Rule rule = street.rule;
        List<Order> orders = request.points().stream()
                .filter(point -> Order.isOwn(point, rule))
                .map(point -> Order.of(point, rule))
                .distinct()
                .toList();
        if (TaskId.POINT_PASSES + orders.size() * passes.size() >= TaskId.PART_STEP) {
            throw new BadInputException("the service points on the segment "
                    + network.segments().get(street.segment).id() + " have " + orders.size()
                    + " different products and windows. The limit there is "
                    + (TaskId.PART_STEP - TaskId.POINT_PASSES - 1) / passes.size() + ".");
        }
        int number = TaskId.POINT_PASSES;
        for (Order order : orders) {
            for (Pass pass : passes) {
                number++;
                List<ServicePoint> points = request.pointsOf(pass).stream()
                        .filter(point -> Order.isOwn(point, rule)
                                && Order.of(point, rule).equals(order))
                        .toList();
                if (!points.isEmpty()) {
                    own.add(task(
                            street,
                            pass,
                            number,
                            false,
                            false,
                            0,
                            points,
                            due(allowed(rule, order.windows), street.priority),
                            order.product));
                }
            }
        }
    }

    /** The mail for the curb rides in the vehicle, and so is no load for the satchel. */
    private StreetTask task(
            Street street,
            Pass pass,
            int number,
            boolean repeat,
            boolean lengthwise,
            double load,
            List<ServicePoint> points,
            Hours hours,
            @Nullable String product) {
        boolean onFoot = street.passes.isOnFoot();
        return new StreetTask(
                street.segment,
                number,
                pass.arcs(),
                pass.side(),
                street.priority,
                repeat,
                program.mail() != null && !onFoot
                        ? 0
                        : load + points.stream().mapToDouble(ServicePoint::load).sum(),
                kmh(street, lengthwise),
                Request.time(points),
                hours,
                street.rule.vehicle(),
                requireNonNullElse(street.rule.together(), false),
                product,
                onFoot);
    }

    private double kmh(Street street, boolean lengthwise) {
        double kmh = requireNonNull(street.rule.kmh());
        if (!street.passes.isOnFoot()) {
            return lengthwise || street.passes == Rule.Passes.TROUGH ? kmh : Math.max(kmh, BETWEEN_POINTS_KMH);
        }
        Mail mail = requireNonNull(program.mail());
        return lengthwise
                ? Math.min(kmh, mail.deliveringKmh() * (street.passes == Rule.Passes.ZIGZAG ? ZIGZAG_PACE : 1))
                : mail.walkingKmh();
    }

    /** That of most vehicles with one arm, or else the driver's side. */
    private Side troughArm() {
        int rightward = program.vehicles().stream()
                .mapToInt(vehicle -> vehicle.arm() == Side.RIGHT ? 1 : vehicle.arm() == Side.LEFT ? -1 : 0)
                .sum();
        return rightward > 0 || (rightward == 0 && traffic() == DrivingSide.LEFT) ? Side.RIGHT : Side.LEFT;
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
        Hours allowed = allowed(rule, requireNonNullElse(rule.windows(), List.of()));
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
        rounds.set(0, due(rounds.get(0), priority));
        for (Hours window : request.windows) {
            int round = 0;
            while (round < rounds.size() && rounds.get(round).and(window).isEmpty()) {
                round++;
            }
            if (round == rounds.size()) {
                rounds.add(allowed(rule, List.of()));
            }
            rounds.set(round, rounds.get(round).and(window));
        }
        return rounds;
    }

    private Hours allowed(Rule rule, List<DailyHours> windows) {
        Hours unbanned = hours(requireNonNullElse(rule.bans(), List.of())).complement();
        return windows.isEmpty() ? unbanned : hours(windows).and(unbanned);
    }

    private Hours due(Hours hours, int priority) {
        Duration deadline = program.work().deadlines().get(priority);
        return deadline == null ? hours : hours.and(Hours.between(0, Horizon.ticks(deadline)));
    }

    private Hours hours(List<DailyHours> daily) {
        return hoursOf.computeIfAbsent(daily, horizon::hours);
    }
}
