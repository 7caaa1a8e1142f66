package org.arcfleet.planning.tasks;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.CodedMessage;
import org.arcfleet.common.DailyHours;
import org.arcfleet.common.MessageValue;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.tasks.SegmentRequests.Request;
import org.arcfleet.program.MailSettings;
import org.arcfleet.program.Program;
import org.arcfleet.program.RuleKey;
import org.arcfleet.program.ServicePoint;
import org.arcfleet.program.ServiceRule;
import org.arcfleet.program.calendar.WorkCalendar;
import org.arcfleet.program.rows.ListedDemand;
import org.arcfleet.program.rows.ListedStreets;
import org.arcfleet.program.rows.RowOrigin;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.StreetReference;
import org.jspecify.annotations.Nullable;

/** Every task of one plan: the program's rules applied to each street, with demand and service points added. */
public final class PlanWork {
    /** On a street where only some bins are served, a truck drives from one to the next at this speed. */
    private static final double BETWEEN_POINTS_KMH = 20;

    private final Network network;
    private final Program program;
    private final Horizon horizon;
    private final SegmentRequests requests = new SegmentRequests();
    private final ProgramStreets streets;
    private final StreetTurns turns;
    private final TaskSplitter parts;
    private final TaskHours times;
    private final @Nullable DueWork due;
    private final List<StreetTask> tasks = new ArrayList<>();
    private final Map<Integer, PassNumbering> numberings = new HashMap<>();

    /**
     * What all tasks of one pass along a segment have in common.
     *
     * @param rounds the hours of each time that it is made
     * @param share how many times the usual load it has; 0 if it is not due
     */
    private record StreetRules(
            StreetPass pass,
            PassNumbering numbering,
            ServiceRule rule,
            ServiceRule.Passes passes,
            int priority,
            ServiceRhythm rhythm,
            List<TimeWindows> rounds,
            double share) {
        /** A point with a date of its own does not wait for its street's day. */
        List<ServicePoint> points(Request request) {
            return request.pointsOf(pass).stream()
                    .filter(point -> share > 0 || point.date() != null)
                    .toList();
        }
    }

    /** What a service point takes, and when. */
    private record PointOrder(@Nullable String product, List<DailyHours> windows) {
        static PointOrder of(ServicePoint point, ServiceRule rule) {
            return new PointOrder(
                    point.product() == null ? rule.get(RuleKey.PRODUCT) : point.product(),
                    point.windows().isEmpty() ? rule.getOr(RuleKey.WINDOWS, List.of()) : point.windows());
        }

        static boolean isOwn(ServicePoint point, ServiceRule rule) {
            return !of(point, rule)
                    .equals(new PointOrder(rule.get(RuleKey.PRODUCT), rule.getOr(RuleKey.WINDOWS, List.of())));
        }
    }

    public PlanWork(
            Network network, Program program, Conditions conditions, Horizon horizon, StreetSelection selection) {
        this.network = network;
        this.program = program;
        this.horizon = horizon;

        parts = new TaskSplitter(program, selection);
        streets = new ProgramStreets(network, program, selection);
        conditions.demands().forEach(demand -> requests.addDemand(demand, streets, horizon));
        Set<String> byName = selection.tablesWithForeignIds(program.work().demand());
        for (ListedDemand row : program.work().demand()) {
            RowOrigin origin = row.streets().origin();
            StreetReference name = byName.contains(origin.file()) ? row.byName() : null;
            requests.addDemand(
                    new Conditions.Demand(
                            origin.toString(),
                            selection.of(name == null ? row.streets() : new ListedStreets(origin, name)),
                            row.quantity(),
                            row.priority(),
                            null,
                            row.date(),
                            Instant.EPOCH,
                            true),
                    streets,
                    horizon);
        }
        program.work().points().stream()
                .filter(point -> point.date() == null || horizon.date().equals(point.date()))
                .forEach(point -> requests.addPoint(point, selection));
        selection.noteLeftAside(requests.dropWhere(segment -> !streets.mayHaveWork(segment)));
        turns = new StreetTurns(program, selection);
        times = new TaskHours(program, horizon);
        WorkCalendar calendar = program.work().calendar();
        due = calendar == null ? null : new DueWork(streets, selection, calendar, horizon);
        int[] withWork = IntStream.range(0, network.segments().size())
                .filter(segment -> streets.isServed(segment) || requests.on(segment) != null)
                .toArray();
        if (!program.work().groups().isEmpty()) {
            Arrays.stream(withWork)
                    .forEach(segment -> turns.noteWork(segment, ownPriority(segment, streets.rule(segment))));
        }
        for (int segment : withWork) {
            add(segment, requireNonNullElse(requests.on(segment), new Request()));
        }
        CyclePasses.checkCount(tasks, horizon);
    }

    private int ownPriority(int segment, ServiceRule rule) {
        Request request = requests.on(segment);
        return requireNonNullElse(request == null ? null : request.priority, rule.required(RuleKey.PRIORITY));
    }

    public List<StreetTask> tasks() {
        return tasks;
    }

    /** How many segments are left out because the calendar has yet to choose their days. */
    public int segmentsWithoutDays() {
        return due == null ? 0 : due.undecided();
    }

    /** The key that a pass number stands for; null if the work has no task on that segment. */
    public @Nullable TaskKey keyOf(int segment, int pass) {
        PassNumbering numbering = numberings.get(segment);
        return numbering == null ? null : numbering.keyOf(pass);
    }

    /** The time of these tasks alone, at the highest speed that any vehicle ever has. No plan for them takes less. */
    public static long leastSeconds(List<StreetTask> tasks, Network network, Program program) {
        double speedUp = program.vehicles().stream()
                        .mapToDouble(each -> each.type().speedFactor())
                        .reduce(1, Math::max)
                * program.driving().speeds().stream()
                        .mapToDouble(Program.SpeedPeriod::factor)
                        .reduce(1, Math::max);
        double seconds = tasks.stream()
                .mapToDouble(task -> 3.6
                        * network.segments().get(task.segment()).metres()
                        / task.terms().kmh())
                .sum();
        return (long) (seconds / speedUp);
    }

    /** The service points that no task takes in. */
    public List<UnservedEntry> strays() {
        int lowest = tasks.stream().mapToInt(StreetTask::priority).max().orElse(1);
        return requests.strays().stream().map(point -> stray(point, lowest)).toList();
    }

    /** One with an unknown address is shown at the first site. */
    private UnservedEntry stray(ServicePoint point, int priority) {
        var reason = point.at() == null
                ? CodedMessage.of("unserved.noAddress", MessageValue.text(point.address()))
                : CodedMessage.of("unserved.noStreet", new MessageValue.StatedLength(Math.round(point.reachMetres())));
        LonLat given = requireNonNullElse(point.at(), program.sites().get(0).at());
        LonLat at = given.onEarth() ? given : given.swapped();
        return new UnservedEntry(
                "",
                1,
                true,
                point.name(),
                priority,
                UnservedEntry.Cause.NO_STREET,
                reason.english(),
                reason,
                Polyline.of(List.of(at)));
    }

    private void add(int segment, Request request) {
        ServiceRule.Passes kind = streets.kind(segment);
        List<StreetPass> passes = streets.passes(segment);
        if (passes.isEmpty()) {
            return;
        }
        var numbering = new PassNumbering(
                segment, passes.stream().map(StreetPass::course).toList());
        numberings.put(segment, numbering);
        // Extra feed for an alley goes into the troughs that it has.
        boolean forPens = kind == ServiceRule.Passes.TROUGH
                && !streets.isServed(segment)
                && !request.points().isEmpty();
        Predicate<StreetPass> lengthwise = pass -> forPens
                ? request.demanded && !request.pointsOf(pass).isEmpty()
                : (streets.isServed(segment, pass.goesByRight()) || request.demanded) && !pass.onlyForPoints();
        long shares = passes.stream().filter(lengthwise).count();
        List<StreetRules> courses = passes.stream()
                .map(pass -> rulesOf(pass, numbering, kind, request))
                .toList();
        List<StreetTask> own = new ArrayList<>();
        int rounds =
                courses.stream().mapToInt(street -> street.rounds.size()).max().orElseThrow();
        for (int round = 0; round < rounds; round++) {
            for (StreetRules street : courses) {
                ServiceRule rule = street.rule;
                List<ServicePoint> all = street.points(request);
                List<ServicePoint> points = all.stream()
                        .filter(point -> !PointOrder.isOwn(point, rule))
                        .toList();
                boolean along = lengthwise.test(street.pass) && street.share > 0;
                if ((along || !points.isEmpty()) && round < street.rounds.size()) {
                    double load = !along
                            ? 0
                            : street.share * streets.load(street.pass) + (round == 0 ? request.quantity / shares : 0);
                    String product = rule.get(RuleKey.PRODUCT) == null && forPens && points.isEmpty()
                            ? all.get(0).product()
                            : rule.get(RuleKey.PRODUCT);
                    own.add(task(
                            street,
                            new TaskKey(segment, street.pass.course(), round, 0, 0),
                            along,
                            load,
                            points,
                            street.rounds.get(round),
                            product));
                }
            }
        }
        addOwnPoints(courses, request, own);
        if (kind == ServiceRule.Passes.EACH_SIDE && own.size() == 1) {
            // With no other side to come back along, a set direction could mean walking the street twice.
            own.set(0, own.get(0).eitherWay());
        }
        tasks.addAll(parts.within(own));
    }

    private StreetRules rulesOf(StreetPass pass, PassNumbering numbering, ServiceRule.Passes kind, Request request) {
        int segment = numbering.segment();
        boolean right = pass.goesByRight();
        ServiceRule rule = streets.rule(segment, right);
        int priority = turns.priority(segment, ownPriority(segment, rule));
        ServiceRhythm rhythm = streets.rhythm(segment, horizon);
        List<TimeWindows> rounds = rhythm.hasCycle()
                ? List.of(times.allowed(rule, rule.getOr(RuleKey.WINDOWS, List.of())))
                : times.rounds(rule, request, priority);
        boolean regular = streets.isServed(segment, right)
                || request.recurs
                || request.pointsOf(pass).stream().anyMatch(point -> point.date() == null);
        double share = due == null ? 1 : regular ? due.share(segment, right) : 0;
        if (share == 0 && due != null && regular && !rounds.get(0).isEmpty()) {
            share = due.owedShare(segment, right, numbering.numberOf(new TaskKey(segment, pass.course(), 0, 0, 0)));
        }
        return new StreetRules(
                pass, numbering, rule, kind, priority, rhythm, rounds, share == 0 && request.overridesDays ? 1 : share);
    }

    /** Points with a product or a window of their own share a pass only with their like. */
    private void addOwnPoints(List<StreetRules> courses, Request request, List<StreetTask> own) {
        PassNumbering numbering = courses.get(0).numbering;
        List<PointOrder> orders = Stream.of(true, false)
                .flatMap(right -> {
                    ServiceRule rule = streets.rule(numbering.segment(), right);
                    return (right ? request.right : request.left)
                            .stream()
                                    .filter(point -> PointOrder.isOwn(point, rule))
                                    .map(point -> PointOrder.of(point, rule));
                })
                .distinct()
                .toList();
        int segment = numbering.segment();
        if (orders.size() > numbering.mostPointGroups()) {
            throw new BadInputException("the service points on the segment "
                    + network.segments().get(segment).id() + " have " + orders.size()
                    + " different products and windows. The limit there is "
                    + numbering.mostPointGroups() + ".");
        }
        for (int group = 1; group <= orders.size(); group++) {
            PointOrder order = orders.get(group - 1);
            for (StreetRules street : courses) {
                List<ServicePoint> points = street.points(request).stream()
                        .filter(point -> PointOrder.isOwn(point, street.rule)
                                && PointOrder.of(point, street.rule).equals(order))
                        .toList();
                if (!points.isEmpty()) {
                    own.add(task(
                            street,
                            new TaskKey(segment, street.pass.course(), 0, group, 0),
                            false,
                            0,
                            points,
                            times.due(times.allowed(street.rule, order.windows), street.priority),
                            order.product));
                }
            }
        }
    }

    /** Load counts only where something limits it. Mail for the curb rides in the vehicle, and so has none. */
    private StreetTask task(
            StreetRules street,
            TaskKey key,
            boolean lengthwise,
            double load,
            List<ServicePoint> points,
            TimeWindows hours,
            @Nullable String product) {
        boolean onFoot = street.passes.isOnFoot();
        return new StreetTask(
                key,
                street.numbering,
                street.pass.arcs(),
                street.priority,
                onFoot || program.mode().limitsVehicleLoad()
                        ? load
                                + points.stream()
                                        .mapToDouble(point -> point.load() * (point.date() == null ? street.share : 1))
                                        .sum()
                        : 0,
                Request.time(points).plus(onFoot ? Duration.ZERO : dismounted(street.rule, load, points)),
                new ServiceTerms(
                        onFoot,
                        onFoot || !points.isEmpty() ? kmh(street, lengthwise) : learntKmh(street, lengthwise),
                        hours,
                        street.rule.get(RuleKey.VEHICLE),
                        street.rule.getOr(RuleKey.TOGETHER, false) && !street.rhythm.needsLoop(),
                        product,
                        key.round() == 0 ? turns.of(key.segment()) : ServiceTurn.ANY,
                        key.point() == 0 ? street.rhythm : ServiceRhythm.ONCE));
    }

    /** The time at doors. Each listed point is one, and the load along the street stands for the others. */
    private Duration dismounted(ServiceRule rule, double load, List<ServicePoint> points) {
        return rule.getOr(RuleKey.DISMOUNT, Duration.ZERO)
                .multipliedBy(points.size() + Math.round(load / program.preset().pointLoad()));
    }

    /** A measured speed has the stops in it, and so is only for a pass with no stops of its own. */
    private double learntKmh(StreetRules street, boolean lengthwise) {
        return program.driving()
                .learnt()
                .servingKmh(network.segments().get(street.numbering.segment()), kmh(street, lengthwise));
    }

    private double kmh(StreetRules street, boolean lengthwise) {
        double kmh = street.rule.required(RuleKey.KMH);
        if (!street.passes.isOnFoot()) {
            return lengthwise || street.passes == ServiceRule.Passes.TROUGH ? kmh : Math.max(kmh, BETWEEN_POINTS_KMH);
        }
        MailSettings mail = MailSettings.of(program);
        return lengthwise ? Math.min(kmh, mail.deliveringKmhFor(street.passes)) : mail.walkingKmh();
    }
}
