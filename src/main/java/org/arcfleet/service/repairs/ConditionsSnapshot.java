package org.arcfleet.service.repairs;

import io.quarkus.hibernate.orm.panache.Panache;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.arcfleet.operations.repair.CarryOver;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.EventSelection;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.conditions.StandingEvent;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.program.Program;
import org.arcfleet.service.intake.Condition;
import org.arcfleet.service.intake.ConditionsRevision;
import org.arcfleet.service.networks.LoadedNetwork;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.tracking.ServedPasses;
import org.jspecify.annotations.Nullable;

/**
 * The conditions of one plan at one revision. Reading them takes a transaction.
 *
 * @param takenAt by the database's clock
 */
public record ConditionsSnapshot(Conditions conditions, long revision, Instant takenAt) {
    /** With {@code allDemand}, also what has come since the plan's first version and is not urgent. */
    public static ConditionsSnapshot of(StoredPlan plan, Program program, LoadedNetwork network, boolean allDemand) {
        long revision = ConditionsRevision.current();
        Instant now = Panache.getSession()
                .createNativeQuery("select clock_timestamp()", Instant.class)
                .getSingleResult();
        Instant cutOff = allDemand || plan.conditionsAt == null ? Instant.MAX : plan.conditionsAt;
        List<StandingEvent> standing = new ArrayList<>();
        // The query only saves reading events that the selection would leave out.
        for (Condition condition :
                Condition.openAt(plan.startsAt, plan.network, plan.program).list()) {
            standing.add(new StandingEvent(condition.event(), condition.begunAt, condition.earlyArrival));
            Panache.getSession().detach(condition);
        }
        Horizon horizon = Horizon.of(program, plan.startsAt);
        Conditions all =
                new EventSelection(plan.network, plan.program, horizon, cutOff).conditions(standing, network::matcher);
        List<String> demanded = all.demands().stream()
                .flatMap(demand -> demand.segments().stream())
                .map(segment -> network.network().segments().get(segment).id())
                .toList();
        Map<TaskId, Instant> lastServed = ServedPasses.lastOf(plan.program, demanded);
        return new ConditionsSnapshot(
                CarryOver.of(all, network.network(), program, horizon, lastServed), revision, now);
    }

    /** The next time at which a closure ends or a vehicle comes or goes, with no event to say so. */
    private @Nullable Instant nextChangeAfter(Instant time) {
        return Stream.concat(
                        conditions.closures().stream().map(Conditions.Closure::until),
                        conditions.absences().stream().flatMap(absence -> Stream.of(absence.from(), absence.until())))
                .filter(change -> change != null && change.isAfter(time))
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    /** Notes in a plan that it holds under these conditions. */
    public void noteIn(StoredPlan plan, Instant now) {
        plan.checkedRevision = revision;
        plan.recheckAt = nextChangeAfter(now);
    }
}
