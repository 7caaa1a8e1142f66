package org.arcfleet.operations.repair;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.arcfleet.events.ServiceWindow;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Conditions.Demand;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.tasks.PlanWork;
import org.arcfleet.planning.tasks.StreetSelection;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.planning.tasks.TaskKey;
import org.arcfleet.program.Program;
import org.arcfleet.streets.Network;

/** Keeps one-off demand until it is served, past its date and its window, and no longer. */
public final class CarryOver {
    private static final BinaryOperator<Instant> EARLIER = BinaryOperator.minBy(Comparator.naturalOrder());
    private static final BinaryOperator<Instant> LATER = BinaryOperator.maxBy(Comparator.naturalOrder());

    private CarryOver() {}

    /**
     * The conditions with only the demand that is still owed at the start of the horizon.
     *
     * @param lastServed when the program last served each pass of the demanded segments
     */
    public static Conditions of(
            Conditions conditions, Network network, Program program, Horizon horizon, Map<TaskId, Instant> lastServed) {
        List<Demand> undated = conditions.demands().stream()
                .map(demand ->
                        new Demand(demand.subject(), demand.segments(), 0, null, null, null, demand.since(), false))
                .toList();
        Map<Integer, Instant> wholeSince = lastServed.isEmpty()
                ? Map.of()
                : wholeSince(
                        new PlanWork(
                                network,
                                program,
                                conditions.withDemands(undated),
                                horizon,
                                new StreetSelection(network)),
                        network,
                        lastServed);
        List<Demand> owed = new ArrayList<>();
        for (Demand demand : conditions.demands()) {
            Instant due = due(demand, horizon);
            List<Integer> open = demand.segments().stream()
                    .filter(segment ->
                            wholeSince.getOrDefault(segment, Instant.MIN).isBefore(due))
                    .toList();
            if (demand.recurring()) {
                owed.add(demand);
            } else if (!open.isEmpty()) {
                owed.add(carried(demand, open, network, horizon));
            }
        }
        return conditions.withDemands(owed);
    }

    /**
     * For each segment, the time since which each of its passes has been made. A later round stands for the same direction and lane of
     * the first, and for no other.
     */
    private static Map<Integer, Instant> wholeSince(PlanWork work, Network network, Map<TaskId, Instant> lastServed) {
        Map<TaskKey, Instant> byPass = new HashMap<>();
        Map<Integer, Instant> latest = new HashMap<>();
        lastServed.forEach((task, time) -> {
            int segment = network.indexOf(task.segment());
            TaskKey key = work.keyOf(segment, task.pass());
            if (key != null) {
                byPass.merge(key.inFirstRound(), time, LATER);
            }
            latest.merge(segment, time, LATER);
        });
        Map<Integer, Instant> since = new HashMap<>();
        for (StreetTask task : work.tasks()) {
            if (!task.repeat()) {
                since.merge(task.segment(), byPass.getOrDefault(task.key(), Instant.MIN), EARLIER);
            }
        }
        latest.forEach(since::putIfAbsent);
        return since;
    }

    /** Service before this time does not meet the demand. */
    private static Instant due(Demand demand, Horizon horizon) {
        LocalDate date = demand.date();
        ServiceWindow window = demand.window();
        return Stream.of(
                        demand.since(),
                        date == null ? null : date.atStartOfDay(horizon.zone()).toInstant(),
                        window == null ? null : window.from())
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    private static Demand carried(Demand demand, List<Integer> open, Network network, Horizon horizon) {
        LocalDate date = demand.date();
        ServiceWindow window = demand.window();
        return new Demand(
                demand.subject(),
                open,
                demand.quantity() * metres(open, network) / metres(demand.segments(), network),
                demand.priority(),
                window != null && window.until().isAfter(horizon.start()) ? window : null,
                date != null && !date.isBefore(horizon.date()) ? date : null,
                demand.since(),
                false);
    }

    private static double metres(List<Integer> segments, Network network) {
        return segments.stream()
                .mapToDouble(
                        segment -> Math.max(1, network.segments().get(segment).metres()))
                .sum();
    }
}
