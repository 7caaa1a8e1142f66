package org.arcfleet.planning.tasks;

import java.util.Set;

/**
 * When a task has its turn, apart from its priority. A later pass along a street has no such turn.
 *
 * @param beginners the ids of the vehicles that begin with it. If there are any, one of them serves it, before all its
 *     other work.
 * @param group its index among the program's groups, or {@link #NO_GROUP}
 */
public record ServiceTurn(Set<String> beginners, int group) {
    public static final int NO_GROUP = -1;
    static final ServiceTurn ANY = new ServiceTurn(Set.of(), NO_GROUP);

    public boolean beginsRoute() {
        return !beginners.isEmpty();
    }

    public boolean isInGroup() {
        return group != NO_GROUP;
    }
}
