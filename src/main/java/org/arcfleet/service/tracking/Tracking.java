package org.arcfleet.service.tracking;

import io.quarkus.hibernate.orm.panache.Panache;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.arcfleet.planning.events.Change;
import org.arcfleet.planning.events.Event;
import org.arcfleet.planning.tracking.Whereabouts;
import org.arcfleet.service.background.Loop;
import org.arcfleet.service.background.Replica;
import org.arcfleet.service.background.ReplicaRole;
import org.arcfleet.service.dispatch.Assignment;
import org.arcfleet.service.dispatch.Recent;
import org.arcfleet.service.intake.EventStore;
import org.arcfleet.service.intake.StoredEvent;
import org.arcfleet.service.networks.Networks;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.tracking.Services.Service;

/**
 * Matches new reports to assignments. Whichever replica comes first takes a vehicle. A report that is older than one already
 * matched makes the vehicle's reports be read again from the beginning, so the order of arrival loses no credit.
 */
@Singleton
public class Tracking {
    private static final Duration POLL_INTERVAL = Duration.ofSeconds(1);

    /** A driver who has not heard of a repair goes on with the old route, and says so, for at most this long. */
    private static final Duration OFFLINE = Duration.ofHours(12);

    /** For this long after a repair, fixes that name the route before it show the vehicle on the stretch that both share. */
    private static final Duration HANDOVER = Duration.ofMinutes(2);

    private static final Instant END_OF_TIME = Instant.parse("9999-12-31T00:00:00Z");

    private final Progress progress;
    private final Networks networks;
    private final Blockages blockages;
    private final Recent<Follower> followers = new Recent<>();
    private final Loop loop = new Loop("Tracking the vehicles", POLL_INTERVAL, () -> {
        catchUp();
        return false;
    });

    Tracking(Progress progress, Networks networks, Blockages blockages) {
        this.progress = progress;
        this.networks = networks;
        this.blockages = blockages;
    }

    void start(@Observes StartupEvent start, Replica replica) {
        replica.run(ReplicaRole.INTAKE, loop);
    }

    void wake(@Observes(during = TransactionPhase.AFTER_SUCCESS) EventStore.Reported reported) {
        loop.wake();
    }

    void stop(@Observes ShutdownEvent shutdown) {
        loop.close();
    }

    /** Matches every report that is stored. */
    public synchronized void catchUp() {
        try {
            QuarkusTransaction.requiringNew().call(this::trackAll);
        } catch (RuntimeException failure) {
            // The followers are ahead of what was stored.
            followers.clear();
            throw failure;
        }
    }

    private int trackAll() throws SQLException {
        List<Object[]> waiting = Panache.getSession()
                .createNativeQuery("""
                        delete from untracked
                        where vehicle in (select vehicle from untracked order by vehicle collate "C" for update)
                        returning vehicle, since""", Object[].class)
                .addScalar("vehicle", String.class)
                .addScalar("since", Instant.class)
                .list();
        for (Object[] row : waiting) {
            track((String) row[0], (Instant) row[1]);
        }
        return waiting.size();
    }

    private void track(String vehicle, Instant since) throws SQLException {
        List<Event> fresh = StoredEvent.reports(vehicle, since, END_OF_TIME);
        Set<Long> named = fresh.stream()
                .map(Tracking::number)
                .filter(number -> number > 0)
                .collect(Collectors.toSet());
        List<Assignment> assignments = Assignment.tracked(vehicle, since, named);
        for (Assignment assignment : assignments) {
            if (fresh.stream().anyMatch(report -> concerns(report, assignment, assignments))) {
                advance(assignment, since, fresh, assignments);
            }
        }
        for (Event report : fresh) {
            if (report.change() instanceof Change.Position
                    || assignments.stream().anyMatch(each -> concerns(report, each, assignments))) {
                continue;
            }
            if (!(report.change() instanceof Change.Blocked blocked) || blocked.where() == null) {
                StoredEvent.ignore(report, "the vehicle had no such assignment at the report's time");
            } else {
                blockages.close(report, null, null);
            }
        }
    }

    private void advance(Assignment assignment, Instant since, List<Event> fresh, List<Assignment> others)
            throws SQLException {
        Supplier<Follower> anew = () -> new Follower(progress.routeOf(assignment));
        if (!followers.get(assignment, anew).reached.isBefore(since)) {
            followers.forget(assignment);
        }
        Follower follower = followers.get(assignment, anew);
        Instant from = Collections.max(List.of(assignment.trackedFrom, follower.reached.plus(1, ChronoUnit.MICROS)));
        List<Service> services = new ArrayList<>();
        // Those before the fresh ones are new to a follower that begins again, or that another replica has overtaken.
        List<Event> reports =
                new ArrayList<>(StoredEvent.reports(assignment.vehicle, from, since.minus(1, ChronoUnit.MICROS)));
        fresh.stream()
                .filter(report -> !report.time().isBefore(assignment.trackedFrom))
                .forEach(reports::add);
        Instant until = assignment.trackedUntil.plus(OFFLINE);
        for (Event report : reports) {
            if (!report.time().isAfter(until) && concerns(report, assignment, others)) {
                follower.reached = report.time();
                services.addAll(take(report, assignment, follower));
            }
        }
        Services.record(assignment, services);
        Whereabouts whereabouts = follower.whereabouts();
        if (whereabouts != null) {
            progress.store(assignment, whereabouts);
        }
    }

    private List<Service> take(Event report, Assignment assignment, Follower follower) throws SQLException {
        if (report.change() instanceof Change.Position position) {
            return follower.take(position, report.time());
        }
        if (report.change() instanceof Change.Skipped skipped) {
            if (!follower.skip(skipped)) {
                StoredEvent.ignore(report, "it names no step of the vehicle's assignment " + assignment.sequence);
            }
            return List.of();
        }
        StoredPlan plan = StoredPlan.withId(assignment.planId);
        if (report.change() instanceof Change.Served served) {
            List<Integer> steps = follower.stepsOf(
                    served, () -> networks.version(plan.network, Objects.requireNonNull(plan.networkVersion)));
            if (steps.isEmpty()) {
                StoredEvent.ignore(report, "it names no work on the vehicle's assignment " + assignment.sequence);
            }
            return follower.confirm(steps, report.time());
        }
        blockages.close(report, plan.network, follower.segmentAhead());
        return List.of();
    }

    /** A fix may concern two assignments where they overlap. Any other report concerns one, whose steps it counts. */
    private static boolean concerns(Event report, Assignment assignment, List<Assignment> all) {
        long number = number(report);
        Instant time = report.time();
        if (number == assignment.sequence) {
            return true;
        }
        if (report.change() instanceof Change.Position) {
            Instant until = number == 0 ? assignment.trackedUntil : assignment.takesOverAt.plus(HANDOVER);
            return number < assignment.sequence && !time.isBefore(assignment.trackedFrom) && !time.isAfter(until);
        }
        return number == 0
                && isActive(assignment, time)
                && all.stream().noneMatch(later -> later.sequence > assignment.sequence && isActive(later, time));
    }

    private static boolean isActive(Assignment assignment, Instant time) {
        return !time.isBefore(assignment.takesOverAt) && !time.isAfter(assignment.trackedUntil);
    }

    /** The assignment that a report names, or 0. */
    private static long number(Event report) {
        return Objects.requireNonNullElse(((Change.Report) report.change()).assignment(), 0);
    }
}
