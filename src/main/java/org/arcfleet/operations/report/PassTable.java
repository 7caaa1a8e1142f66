package org.arcfleet.operations.report;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.arcfleet.planning.tasks.PassNumbering;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.planning.tasks.StreetPass;
import org.jspecify.annotations.Nullable;

/** The passes that a program makes along each segment in one round. Threads may share it. */
public final class PassTable {
    private final ProgramStreets streets;
    private final Map<Integer, SegmentPasses> known = new ConcurrentHashMap<>();

    private record SegmentPasses(
            List<StreetPass> passes, @Nullable PassNumbering numbering) {}

    public PassTable(ProgramStreets streets) {
        this.streets = streets;
    }

    public ProgramStreets streets() {
        return streets;
    }

    List<StreetPass> passesOf(int segment) {
        return entry(segment).passes;
    }

    /** The index among those of the pass that a task's number is a round or a part of; -1 if the segment has none. */
    int indexOf(int segment, int task) {
        PassNumbering numbering = entry(segment).numbering;
        return numbering == null
                ? -1
                : numbering.courses().indexOf(numbering.keyOf(task).course());
    }

    private SegmentPasses entry(int segment) {
        return known.computeIfAbsent(
                segment, unused -> new SegmentPasses(streets.passes(segment), streets.numbering(segment)));
    }
}
