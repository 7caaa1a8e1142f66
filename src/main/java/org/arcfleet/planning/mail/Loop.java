package org.arcfleet.planning.mail;

import java.util.List;
import java.util.Objects;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.solver.model.Hours;
import org.arcfleet.streets.Arc;
import org.jspecify.annotations.Nullable;

/**
 * A walk with one satchel of mail, from a park place or a relay box and back.
 *
 * @param place the junction at which it begins and ends
 */
public record Loop(int place, List<Leg> legs) {
    /** One segment walked, with the task that is served on it, if any. */
    public record Leg(Arc arc, @Nullable StreetTask task, int ticks) {}

    public List<StreetTask> tasks() {
        return legs.stream().map(Leg::task).filter(Objects::nonNull).toList();
    }

    public int ticks() {
        return legs.stream().mapToInt(Leg::ticks).sum();
    }

    /** The whole loop lies within the hours of all its tasks. */
    public Hours hours() {
        return tasks().stream().map(StreetTask::hours).reduce(Hours.ALWAYS, Hours::and);
    }

    public int priority() {
        return tasks().stream().mapToInt(StreetTask::priority).min().orElseThrow();
    }
}
