package org.arcfleet.planning.export;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.arcfleet.planning.export.PlanFigures.PriorityFigures;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.PlanCycles;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.program.Preset;
import org.jspecify.annotations.Nullable;

/** Adds up the steps of one route or of many. */
final class StepTally {
    private final Plan plan;
    private final Map<Integer, ServedTotal> byPriority = new TreeMap<>();
    private final Map<Integer, Long> firstRoundSeconds = new TreeMap<>();
    private double serviceMetres;
    private double deadheadMetres;
    private double load;
    private int servedTasks;
    private int uTurns;
    private int trips;
    private int parks;
    private double walkMetres;

    private record ServedTotal(double metres, Instant finish) {
        ServedTotal plus(ServedTotal other) {
            return new ServedTotal(metres + other.metres, finish.isAfter(other.finish) ? finish : other.finish);
        }
    }

    StepTally(Plan plan) {
        this.plan = plan;
    }

    void add(Route route) {
        Step previous = null;
        boolean tripCounted = false;
        for (Step step : route.steps()) {
            if (step.action() == Step.Action.SERVE) {
                addService(step);
                load += step.load()
                        - (previous == null || previous.action() == Step.Action.RELOAD ? 0 : previous.load());
                // On a mail route, the trips are the loops.
                boolean loaded = step.onFoot() || plan.preset() != Preset.MAIL;
                trips += loaded && !tripCounted ? 1 : 0;
                tripCounted |= loaded;
            } else {
                deadheadMetres += step.line().metres();
                tripCounted &= step.action() != Step.Action.RELOAD;
            }
            walkMetres += step.onFoot() ? step.line().metres() : 0;
            parks += step.action() == Step.Action.PARK ? 1 : 0;
            if (previous != null
                    && step.segment() != null
                    && !step.onFoot()
                    && !previous.onFoot()
                    && step.segment().equals(previous.segment())
                    && step.forward() != previous.forward()) {
                uTurns++;
            }
            previous = step;
        }
    }

    private void addService(Step step) {
        double metres = step.line().metres();
        serviceMetres += metres;
        servedTasks++;
        if (step.priority() != null) {
            byPriority.merge(step.priority(), new ServedTotal(metres, step.end()), ServedTotal::plus);
            firstRoundSeconds.merge(step.priority(), step.repeat() ? 0 : secondsIn(step.end()), Math::max);
        }
    }

    double serviceKm() {
        return ValueFormats.km(serviceMetres);
    }

    double deadheadKm() {
        return ValueFormats.km(deadheadMetres);
    }

    double deadheadShare() {
        return serviceMetres == 0 ? 0 : ValueFormats.share(deadheadMetres, serviceMetres);
    }

    double load() {
        return ValueFormats.load(load);
    }

    double walkKm() {
        return ValueFormats.km(walkMetres);
    }

    int parks() {
        return parks;
    }

    int servedTasks() {
        return servedTasks;
    }

    int uTurns() {
        return uTurns;
    }

    int trips() {
        return trips;
    }

    List<PriorityFigures> priorities() {
        return byPriority.entrySet().stream()
                .map(entry -> figures(entry.getKey(), entry.getValue(), false))
                .toList();
    }

    /** For a tally of the whole plan. */
    List<PriorityFigures> prioritiesAgainstTargets() {
        return byPriority.entrySet().stream()
                .map(entry -> figures(entry.getKey(), entry.getValue(), true))
                .toList();
    }

    private PriorityFigures figures(int priority, ServedTotal served, boolean wholePlan) {
        long finish = secondsIn(served.finish());
        long firstRound = firstRoundSeconds.getOrDefault(priority, finish);
        Long target = wholePlan ? plan.targetSeconds().get(priority) : null;
        return new PriorityFigures(
                priority,
                ValueFormats.km(served.metres()),
                new TimestampFormat(plan.zone()).of(served.finish()),
                finish,
                wholePlan && firstRound < finish ? firstRound : null,
                target,
                target == null ? null : Math.max(0, firstRound - target),
                wholePlan ? plan.finishBoundSeconds().get(priority) : null,
                wholePlan ? longestWait(priority) : null);
    }

    private @Nullable Long longestWait(int priority) {
        return Stream.ofNullable(plan.cycles())
                .flatMap(cycles -> cycles.waits().stream())
                .filter(wait -> wait.priority() == priority)
                .map(PlanCycles.CycleWait::longestWaitSeconds)
                .max(Long::compare)
                .orElse(null);
    }

    private long secondsIn(Instant time) {
        return Duration.between(plan.start(), time).toSeconds();
    }
}
