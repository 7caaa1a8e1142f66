package org.arcfleet.planning.check;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.Program;
import org.arcfleet.program.StreetGroup;

/** That no vehicle begins on a group's streets before the whole fleet is done with the groups that it comes after. */
public final class GroupCheck {
    private final List<StreetGroup> groups;
    private final Instant[] begun;
    private final Instant[] done;

    public GroupCheck(Program program) {
        groups = program.work().groups();
        begun = new Instant[groups.size()];
        done = new Instant[groups.size()];
        Arrays.fill(begun, Instant.MAX);
        Arrays.fill(done, Instant.MIN);
    }

    /** Takes note of a task that is served between these times. */
    public void add(StreetTask task, Instant start, Instant end) {
        if (task.turn().isInGroup()) {
            int group = task.turn().group();
            begun[group] = start.isBefore(begun[group]) ? start : begun[group];
            done[group] = end.isAfter(done[group]) ? end : done[group];
        }
    }

    /** When all is done that this task waits for, of what has been added; {@link Instant#MIN} if there is nothing. */
    public Instant release(StreetTask task) {
        return !task.turn().isInGroup()
                ? Instant.MIN
                : groups.get(task.turn().group()).after().stream()
                        .map(earlier -> done[earlier])
                        .max(Comparator.naturalOrder())
                        .orElse(Instant.MIN);
    }

    public List<String> faults() {
        List<String> faults = new ArrayList<>();
        for (int group = 0; group < groups.size(); group++) {
            for (int earlier : groups.get(group).after()) {
                if (begun[group].isBefore(done[earlier])) {
                    faults.add("the group " + groups.get(group).name() + " is begun before "
                            + groups.get(earlier).name() + " is done");
                }
            }
        }
        return faults;
    }
}
