package org.arcfleet.lab.formats;

import java.util.Map;

/**
 * What it costs to pass a node, by the nodes before and after it. A turn that is not listed is impossible.
 *
 * @param freeNode the file's depot, at which every turn is possible and free
 */
public record TurnCosts(Map<NodeTriple, Integer> listed, int freeNode) {
    public static final int IMPOSSIBLE = -1;

    /** The turn at {@code via}. */
    public record NodeTriple(int from, int via, int to) {}

    public int of(int from, int via, int to) {
        return via == freeNode ? 0 : listed.getOrDefault(new NodeTriple(from, via, to), IMPOSSIBLE);
    }
}
