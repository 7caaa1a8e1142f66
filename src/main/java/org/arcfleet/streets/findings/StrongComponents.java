package org.arcfleet.streets.findings;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.arcfleet.streets.TurnGraph;

/** Tarjan's algorithm, with a stack of its own because a city is deeper than a thread's. */
final class StrongComponents {
    private static final int UNSET = -1;

    private StrongComponents() {}

    /** For each state, one state that stands for all those that it can both reach and be reached from. */
    static int[] of(TurnGraph graph) {
        int count = graph.stateCount();
        int[] component = new int[count];
        Arrays.fill(component, UNSET);
        int[] order = new int[count];
        int[] low = new int[count];
        int[] movesTried = new int[count];
        var path = new IntArrayList();
        var open = new IntArrayList();
        int visited = 0;
        for (int root = 0; root < count; root++) {
            if (order[root] == 0) {
                path.push(root);
            }
            while (!path.isEmpty()) {
                int state = path.topInt();
                if (order[state] == 0) {
                    order[state] = ++visited;
                    low[state] = visited;
                    open.push(state);
                }
                int[] moves = graph.next(state);
                if (movesTried[state] < moves.length) {
                    int next = moves[movesTried[state]];
                    if (order[next] == 0) {
                        path.push(next);
                        continue;
                    }
                    if (component[next] == UNSET) {
                        low[state] = Math.min(low[state], low[next]);
                    }
                    movesTried[state]++;
                    continue;
                }
                path.popInt();
                while (low[state] == order[state] && component[state] == UNSET) {
                    component[open.popInt()] = state;
                }
            }
        }
        return component;
    }
}
