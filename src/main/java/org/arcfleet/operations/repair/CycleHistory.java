package org.arcfleet.operations.repair;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.planning.tasks.CyclePasses;
import org.arcfleet.planning.tasks.ServiceRhythm;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.planning.tasks.TaskKey;

/** The day's tasks with every round that its routes have given the streets with a cycle, and when each such lane was last served. */
final class CycleHistory {
    private final Horizon horizon;
    private final CyclePasses passes;
    private final Map<TaskKey, ServiceRhythm> rhythms = new HashMap<>();
    private final Map<TaskKey, Integer> lastRounds = new HashMap<>();
    private final List<StreetTask> tasks;

    /** What a vehicle drives before a new route can reach it counts as served, as does what it is presumed to have driven. */
    CycleHistory(
            RepairSituation situation, Horizon horizon, List<StreetTask> asked, Collection<RouteRemainder> remainders) {
        this.horizon = horizon;
        passes = new CyclePasses(asked, situation.network());
        if (passes.isEmpty()) {
            tasks = asked;
            return;
        }
        situation.reports().served().forEach(this::note);
        for (RouteRemainder remainder : remainders) {
            remainder.behind().forEach(step -> note(step.task(), remainder.presumed ? step.end() : horizon.start()));
            if (!remainder.lost) {
                remainder.lead().forEach(step -> note(step.task(), step.end()));
            }
        }
        tasks = passes
                .with(Stream.concat(
                        situation.routes().values().stream()
                                .flatMap(route -> route.steps().stream())
                                .map(Step::task),
                        situation.plan().unserved().stream().map(UnservedEntry::task)))
                .stream()
                .map(task -> task.with(rhythms.getOrDefault(task.key().inFirstRound(), task.rhythm())))
                .toList();
        tasks.forEach(
                task -> lastRounds.merge(task.key().inFirstRound(), task.key().round(), Math::max));
    }

    private void note(TaskId id, Instant time) {
        StreetTask pass = passes.passOf(id);
        if (pass != null) {
            TaskKey lane = pass.key().inFirstRound();
            rhythms.put(
                    lane,
                    rhythms.getOrDefault(lane, pass.rhythm())
                            .after(pass.key().round(), Horizon.ticks(Duration.between(horizon.start(), time))));
        }
    }

    List<StreetTask> tasks() {
        return tasks;
    }

    /** Whether its lane has a later round, so that no vehicle need go back for it. */
    boolean isSuperseded(StreetTask task) {
        return task.rhythm().hasCycle()
                && task.key().round()
                        < Math.max(
                                lastRounds.getOrDefault(task.key().inFirstRound(), 0),
                                task.rhythm().nextRound() - 1);
    }
}
