package org.arcfleet.operations.report;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.arcfleet.operations.repair.DayAccount;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.tasks.StreetPass;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/** For each pass along some segments: when it was last made, when it is next due, and why it will not be made. */
public final class StreetOutlook {
    /** A vehicle's being there. */
    public record PassVisit(Instant time, String vehicle) {}

    /** What is known of one pass. */
    public record PassOutlook(
            StreetPass pass,
            @Nullable PassVisit served,
            @Nullable PassVisit due,
            @Nullable String whyNot) {}

    private final PassTable table;
    private final IntPredicate wanted;
    private final Map<Integer, List<PassOutlook>> bySegment = new HashMap<>();

    /** It keeps only what is about the wanted segments. */
    public StreetOutlook(PassTable table, IntPredicate wanted) {
        this.table = table;
        this.wanted = wanted;
    }

    public void noteServed(TaskId task, PassVisit visit) {
        change(
                task,
                old -> old.served != null && old.served.time.isAfter(visit.time)
                        ? old
                        : new PassOutlook(old.pass, visit, old.due, old.whyNot));
    }

    public void noteDue(TaskId task, PassVisit visit) {
        change(
                task,
                old -> old.due != null && old.due.time.isBefore(visit.time)
                        ? old
                        : new PassOutlook(old.pass, old.served, visit, old.whyNot));
    }

    /** What is ahead of the vehicles of a plan that is out, and what none of them is going to serve. */
    public void note(DayAccount account) {
        account.due().forEach(due -> noteDue(due.step().task(), new PassVisit(due.expected(), due.vehicle())));
        account.unserved()
                .forEach(open -> noteUnserved(open.task(), open.reason().text()));
    }

    /** A plan by its timetable. */
    public void note(Plan plan) {
        plan.routes()
                .forEach(route -> route.steps().stream()
                        .filter(step -> step.action() == Step.Action.SERVE)
                        .forEach(step -> noteDue(step.task(), new PassVisit(step.end(), route.vehicle()))));
        plan.unserved().forEach(entry -> noteUnserved(entry.task(), entry.reason()));
    }

    private void noteUnserved(TaskId task, String reason) {
        change(task, old -> new PassOutlook(old.pass, old.served, old.due, reason));
    }

    /** None for a segment of which nothing is known. */
    public List<PassOutlook> of(int segment) {
        return bySegment.getOrDefault(segment, List.of()).stream()
                .filter(each -> each.served != null || each.due != null || each.whyNot != null)
                .toList();
    }

    private void change(TaskId task, UnaryOperator<PassOutlook> change) {
        Network network = table.streets().network();
        int own = network.indexOf(task.segment());
        for (int segment : own >= 0 ? List.of(own) : network.heirsOf(task.segment())) {
            int index = wanted.test(segment) ? table.indexOf(segment, task.pass()) : -1;
            if (index >= 0) {
                List<PassOutlook> passes = bySegment.computeIfAbsent(
                        segment,
                        unused -> table.passesOf(segment).stream()
                                .map(pass -> new PassOutlook(pass, null, null, null))
                                .collect(Collectors.toCollection(ArrayList::new)));
                passes.set(index, change.apply(passes.get(index)));
            }
        }
    }
}
