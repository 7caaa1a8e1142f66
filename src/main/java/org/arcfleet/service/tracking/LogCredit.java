package org.arcfleet.service.tracking;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.arcfleet.operations.history.LoggedTraversal;
import org.arcfleet.operations.history.TaskCredit;
import org.arcfleet.operations.repair.Repair;
import org.arcfleet.service.api.SqlRows;

/** Works out again what is served on the segments whose entries in the traversal log have changed, in the caller's transaction. */
@Singleton
class LogCredit {
    /** With no plan, the passes of so many hours are shared among a street's lanes. */
    private static final Duration ONE_OUTING = Duration.ofHours(12);

    /** While vehicles serve each other's streets, routes are looked at again this often. */
    private static final Duration BETWEEN_REPAIRS = Duration.ofMinutes(2);

    private static final String PLANS_OUT = """
            select coalesce(original, id), id from plans
            where program = ? and status = 'PUBLISHED' and starts_at <= ? and shifts_end_at >= ?""";

    /** A repair that was made since a task was credited, or is being made, may have taken it off its route. */
    private static final String COUNTED_ON = """
            update plans set recheck_at = ? where id in (
                select id from plans where ? in (id, original) and status = 'PUBLISHED'
                    and (repairing_until is not null or exists (select from assignments where original = ? and takes_over_at >= ?))
                for no key update skip locked)""";

    private final TrackedWork work;
    private final Clock clock;

    /** By plan, the time of the service that last made it due for a repair. */
    private final Cache<UUID, Instant> repairedFor =
            Caffeine.newBuilder().expireAfterAccess(Duration.ofHours(1)).build();

    LogCredit(TrackedWork work, Clock clock) {
        this.work = work;
        this.clock = clock;
    }

    /** Two vehicles may serve one street, so each program's credit is given under a lock. */
    void update(LogChanges changes, VehicleDuties duties) {
        changes.services().forEach((program, changed) -> {
            SqlRows.query("select pg_advisory_xact_lock(hashtext('credit'), hashtext(?))", row -> true, program);
            update(program, changed, changes, duties);
        });
        changes.wentBack.forEach(this::askForRepair);
        changes.late.forEach(plan -> lookAgain(plan, clock.instant().plus(BETWEEN_REPAIRS)));
    }

    private void update(String program, List<LoggedTraversal> changed, LogChanges changes, VehicleDuties duties) {
        Instant earliest = Collections.min(changed, LoggedTraversal.IN_ORDER).end();
        Instant latest = Collections.max(changed, LoggedTraversal.IN_ORDER).end();
        Map<UUID, UUID> versions = new HashMap<>();
        changed.stream()
                .map(entry -> entry.route().plan())
                .filter(Objects::nonNull)
                .forEach(plan -> versions.put(plan, plan));
        SqlRows.query(
                        PLANS_OUT,
                        row -> Map.entry(row.getObject(1, UUID.class), row.getObject(2, UUID.class)),
                        program,
                        latest,
                        earliest.minus(TrackedWork.OVERTIME))
                .forEach(plan -> versions.put(plan.getKey(), plan.getValue()));
        List<TrackedWork.TrackedPlan> plans = versions.keySet().stream()
                .flatMap(id -> work.ofPlan(id).stream())
                .toList();
        Instant from = plans.stream()
                .map(plan -> plan.start)
                .reduce(earliest, BinaryOperator.minBy(Comparator.naturalOrder()))
                .minus(ONE_OUTING);
        Set<String> segments = changed.stream().map(LoggedTraversal::segment).collect(Collectors.toSet());
        Map<String, List<LoggedTraversal>> services = TraversalLog.servicesOn(program, segments, from).stream()
                .collect(Collectors.groupingBy(LoggedTraversal::segment));
        BiPredicate<LoggedTraversal, Integer> isSkipped = SkippedTasks.on(versions.keySet(), segments);

        List<ServedPasses.Service> all = new ArrayList<>();
        for (TrackedWork.TrackedPlan plan : plans) {
            UUID version = versions.getOrDefault(plan.original, plan.original);
            List<ServedPasses.Service> credits = new ArrayList<>();
            List<LoggedTraversal> help = new ArrayList<>();
            services.forEach((segment, own) -> new TaskCredit(plan.work.streets(), segment, own, isSkipped)
                    .inPlan(plan.original, plan.start, plan.end, () -> plan.passesOn(segment, version))
                    .forEach((pass, entry) -> {
                        credits.add(ServedPasses.Service.of(pass, entry));
                        if (changes.added.contains(entry)
                                && (entry.route().pass() == 0
                                        || !plan.original.equals(entry.route().plan()))) {
                            help.add(entry);
                        }
                    }));
            ServedPasses.replace(plan.original, segments, from, credits).stream()
                    .map(ServedPasses.Service::servedAt)
                    .min(Comparator.naturalOrder())
                    .ifPresent(servedAt -> SqlRows.update(
                            COUNTED_ON, clock.instant(), plan.original, plan.original, servedAt.minus(Repair.LEAD)));
            all.addAll(credits);
            help.stream().max(LoggedTraversal.IN_ORDER).ifPresent(entry -> askForRepair(plan.original, entry.end()));
        }
        duties.workOf(program)
                .ifPresent(now ->
                        services.forEach((segment, own) -> new TaskCredit(now.streets(), segment, own, isSkipped)
                                .withoutPlan()
                                .forEach((pass, entry) -> all.add(ServedPasses.Service.of(pass, entry)))));
        List<LoggedTraversal> withdrawn = changed.stream()
                .filter(entry -> changes.removed.contains(entry) || changes.doubted.contains(entry))
                .toList();
        ServedPasses.updateLast(program, withdrawn, all, from);
        ServedPasses.announce(
                program, all, changed.stream().filter(changes.added::contains).toList());
    }

    /** A task has been served that may still be ahead on some route. The wait goes by the reports' times, which in a simulation are ahead. */
    private void askForRepair(UUID plan, Instant servedAt) {
        Instant last = repairedFor.get(plan, unused -> Instant.EPOCH);
        boolean atOnce = !last.plus(BETWEEN_REPAIRS).isAfter(servedAt);
        if (atOnce) {
            repairedFor.put(plan, servedAt);
        }
        lookAgain(plan, clock.instant().plus(atOnce ? Duration.ZERO : BETWEEN_REPAIRS));
    }

    private static void lookAgain(UUID plan, Instant due) {
        SqlRows.update(
                "update plans set recheck_at = ? where id in (select id from plans where ? in (id, original) and status = 'PUBLISHED' and (recheck_at is null or recheck_at > ?) for no key update skip locked)",
                due,
                plan,
                due);
    }
}
