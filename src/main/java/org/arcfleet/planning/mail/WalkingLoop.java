package org.arcfleet.planning.mail;

import java.util.List;
import java.util.Objects;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.streets.Arc;
import org.jspecify.annotations.Nullable;

/**
 * A walk with one satchel of mail, from a park place or a relay box and back.
 *
 * @param place the junction at which it begins and ends
 */
public record WalkingLoop(int place, List<WalkedLeg> legs) {
    /** One segment walked, with the task that is served on it, if any. */
    public record WalkedLeg(Arc arc, @Nullable StreetTask task, int ticks) {}

    public List<StreetTask> tasks() {
        return legs.stream().map(WalkedLeg::task).filter(Objects::nonNull).toList();
    }

    public int ticks() {
        return legs.stream().mapToInt(WalkedLeg::ticks).sum();
    }

    /** The whole loop lies within the hours of all its tasks. */
    public TimeWindows hours() {
        return tasks().stream().map(each -> each.terms().hours()).reduce(TimeWindows.ALWAYS, TimeWindows::and);
    }

    public int priority() {
        return tasks().stream().mapToInt(StreetTask::priority).min().orElseThrow();
    }
}
