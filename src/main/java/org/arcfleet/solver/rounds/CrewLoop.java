package org.arcfleet.solver.rounds;

import java.util.List;
import org.arcfleet.solver.model.RouteStop;
import org.arcfleet.solver.model.Solution;

/**
 * A loop, and who drives it.
 *
 * @param team the vehicles, with the leader first
 * @param spare whether those are only copies of the fleet's vehicles, which show how many it lacks
 * @param stops in order, with the reloads
 * @param events one round from time 0, at the slowest speed of the day; none until the loop has been timed
 */
record CrewLoop(
        List<Integer> team, LoopKind kind, boolean spare, List<RouteStop> stops, List<Solution.RouteEvent> events) {
    /** With no stops yet. */
    static CrewLoop empty(List<Integer> team, LoopKind kind, boolean spare) {
        return new CrewLoop(team, kind, spare, List.of(), List.of());
    }

    CrewLoop driving(List<Solution.RouteEvent> round) {
        return new CrewLoop(team, kind, spare, Solution.stopsOf(round), round);
    }

    List<Integer> tasks() {
        return stops.stream().map(RouteStop::task).filter(task -> task >= 0).toList();
    }

    /** From when the leader leaves until the last of the team is back. */
    long length() {
        return (events.isEmpty() ? 0 : events.get(events.size() - 1).end()) + trail(team);
    }

    /** How far the last of a team is behind the first. */
    static long trail(List<Integer> team) {
        return (team.size() - 1L) * RoundsProblem.STAGGER;
    }
}
