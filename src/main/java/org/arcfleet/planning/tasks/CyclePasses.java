package org.arcfleet.planning.tasks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/**
 * The passes along streets with a cycle. A program asks for one task on each lane of such a street. The plan decides how many rounds
 * follow it, and each of those is a task too.
 */
public final class CyclePasses {
    private static final int MOST_PASSES = 1_000_000;

    private final Network network;
    private final List<StreetTask> tasks;
    private final Map<TaskKey, StreetTask> byLane = new HashMap<>();
    private final Map<String, PassNumbering> numberings = new HashMap<>();

    /** The tasks may be of any kind. */
    public CyclePasses(List<StreetTask> tasks, Network network) {
        this.tasks = tasks;
        this.network = network;
        for (StreetTask task : tasks) {
            if (task.rhythm().hasCycle()) {
                byLane.putIfAbsent(task.key().inFirstRound(), task);
                numberings.put(task.id(network).segment(), task.numbering());
            }
        }
    }

    public boolean isEmpty() {
        return byLane.isEmpty();
    }

    /** The pass with this id, in whichever round; null unless it is along a lane with a cycle. */
    public @Nullable StreetTask passOf(TaskId id) {
        PassNumbering numbering = id.pass() > 0 ? numberings.get(id.segment()) : null;
        if (numbering == null) {
            return null;
        }
        TaskKey key = numbering.keyOf(id.pass());
        StreetTask first = byLane.get(key.inFirstRound());
        return first == null ? null : first.inRound(key.round());
    }

    /** The tasks, and the further passes that these ids name. */
    public List<StreetTask> with(Stream<TaskId> ids) {
        if (isEmpty()) {
            return tasks;
        }
        Map<TaskId, StreetTask> all = new LinkedHashMap<>();
        tasks.forEach(task -> all.put(task.id(network), task));
        ids.forEach(id -> all.computeIfAbsent(id, this::passOf));
        return List.copyOf(all.values());
    }

    /** About how many passes these tasks come to, in all their rounds. */
    public static long count(List<StreetTask> tasks, Horizon horizon) {
        return tasks.stream()
                .mapToLong(task -> task.rhythm().hasCycle()
                        ? horizon.ticks() / task.rhythm().cycle()
                        : 1)
                .sum();
    }

    static void checkCount(List<StreetTask> tasks, Horizon horizon) {
        long passes = count(tasks, horizon);
        if (passes > Math.max(MOST_PASSES, tasks.size())) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "the cycles take %,d passes, and a plan may have %,d. Shorten the horizon, or lengthen the cycles.",
                    passes,
                    MOST_PASSES));
        }
    }

    /** With just the next pass of each lane that has a cycle. */
    public static List<StreetTask> nextOfEach(List<StreetTask> tasks) {
        List<StreetTask> kept = new ArrayList<>();
        Map<TaskKey, StreetTask> next = new LinkedHashMap<>();
        for (StreetTask task : tasks) {
            if (task.rhythm().hasCycle()) {
                next.merge(
                        task.key().inFirstRound(),
                        task.inRound(Math.max(task.key().round(), task.rhythm().nextRound())),
                        (one, other) -> one.key().round() <= other.key().round() ? one : other);
            } else {
                kept.add(task);
            }
        }
        kept.addAll(next.values());
        return kept;
    }
}
