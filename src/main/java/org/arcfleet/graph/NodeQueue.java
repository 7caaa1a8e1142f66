package org.arcfleet.graph;

import java.util.Arrays;

/** A heap of nodes by key, least first. A node may be in it several times; callers skip the outdated entries. */
final class NodeQueue {
    private long[] heap = new long[64];
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    void clear() {
        size = 0;
    }

    void add(int node, int key) {
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, 2 * size);
        }
        long entry = ((long) key << Integer.SIZE) | node;
        int hole = size++;
        while (hole > 0 && heap[(hole - 1) / 2] > entry) {
            heap[hole] = heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        heap[hole] = entry;
    }

    int leastKey() {
        return (int) (heap[0] >> Integer.SIZE);
    }

    /** Removes the entry with the least key, and gives its node. */
    int poll() {
        int node = (int) heap[0];
        long entry = heap[--size];
        int hole = 0;
        for (int child = 1; child < size; child = 2 * hole + 1) {
            if (child + 1 < size && heap[child + 1] < heap[child]) {
                child++;
            }
            if (heap[child] >= entry) {
                break;
            }
            heap[hole] = heap[child];
            hole = child;
        }
        heap[hole] = entry;
        return node;
    }
}
