package org.arcfleet.graph;

import java.util.Arrays;

/** Numbers from 0, in sets that can be merged (union-find). */
public final class DisjointSets {
    private final int[] parent;
    private final int[] size;

    public DisjointSets(int count) {
        parent = new int[count];
        size = new int[count];
        Arrays.setAll(parent, member -> member);
        Arrays.fill(size, 1);
    }

    /** The member that stands for this member's set. */
    public int find(int member) {
        int root = member;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }

    public int sizeOf(int member) {
        return size[find(member)];
    }

    public boolean together(int one, int other) {
        return find(one) == find(other);
    }

    public void merge(int one, int other) {
        int larger = find(sizeOf(one) >= sizeOf(other) ? one : other);
        int smaller = find(sizeOf(one) >= sizeOf(other) ? other : one);
        if (larger != smaller) {
            parent[smaller] = larger;
            size[larger] += size[smaller];
        }
    }
}
