package org.arcfleet.solver.search.route;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.arcfleet.solver.model.InstanceArrays;

/**
 * Routes as linked lists in arrays, divided into trips, with a journal from which changes are undone.
 *
 * <p>A node is a stop: task {@code t} is node {@code t}, and starts, ends and reloads follow. A start or a reload belongs
 * to the trip that it opens. Every change takes constant time, however long the route is.
 */
public final class LinkedRoutes {
    private static final int ATTACHED = 0;
    private static final int DETACHED = 1;
    private static final int REVISITED = 2;
    private static final int ENTRY_SIZE = 6;

    private final SearchProblem problem;
    private final InstanceArrays tables;
    private final int taskCount;
    private final int vehicleCount;
    private final int[] next;
    private final int[] previous;
    private final int[] visit;
    private final int[] gap;
    private final int[] trip;
    private final long[] room;
    private final int[] size;

    private final int[] vehicleOfTrip;
    private final int[] opener;
    private final int[] closer;

    /** All trip numbers, those in use first. */
    private final int[] trips;

    private final int[] placeOfTrip;
    private final IntArrayList freeReloads = new IntArrayList();

    private final IntArrayList cuts = new IntArrayList();
    private int[] journal = new int[64 * ENTRY_SIZE];
    private int journalSize;
    private int tripCount;
    private int reloadsMade;

    public LinkedRoutes(SearchProblem problem) {
        this.problem = problem;
        tables = problem.tables;

        taskCount = tables.taskCount();
        vehicleCount = tables.vehicleCount();
        int maxReloads = tables.instance().reloads().isEmpty() ? 0 : taskCount + 1;
        int nodes = taskCount + 2 * vehicleCount + maxReloads;
        next = new int[nodes];
        previous = new int[nodes];
        visit = new int[nodes];
        gap = new int[nodes];
        trip = new int[nodes];
        int maxTrips = vehicleCount + maxReloads;
        room = new long[maxTrips];
        size = new int[maxTrips];

        vehicleOfTrip = new int[maxTrips];
        opener = new int[maxTrips];
        closer = new int[maxTrips];
        trips = new int[maxTrips];
        placeOfTrip = new int[maxTrips];
        for (int number = 0; number < maxTrips; number++) {
            trips[number] = number;
            placeOfTrip[number] = number;
        }
    }

    /** Drops all routes. */
    public void clear() {
        Arrays.fill(trip, InstanceArrays.NONE);
        tripCount = 0;
        reloadsMade = 0;
        freeReloads.clear();
    }

    public void add(RouteBuffer route) {
        int start = start(route.vehicle());
        int end = end(route.vehicle());
        int last = route.length() - 1;
        visit[start] = route.visit(0);
        visit[end] = route.visit(last);
        next[start] = end;
        previous[end] = start;
        gap[end] = route.gap(last);
        bound(newTrip(route.vehicle()), start, end);
        for (int index = 1; index < last; index++) {
            int stop = route.visit(index);
            int node = tables.isReload(stop) ? freeReload() : tables.taskOf(stop);
            attach(node, stop, previous[end], route.gap(index), route.gap(last));
        }
    }

    public void writeTo(int vehicle, RouteBuffer draft) {
        draft.begin(vehicle);
        for (int node = start(vehicle); node != end(vehicle); node = next[node]) {
            draft.add(visit[node], gap[node]);
        }
        draft.add(visit[end(vehicle)], gap[end(vehicle)]);
    }

    public int nodeCount() {
        return next.length;
    }

    public int start(int vehicle) {
        return taskCount + vehicle;
    }

    public int end(int vehicle) {
        return taskCount + vehicleCount + vehicle;
    }

    public boolean isTask(int node) {
        return node < taskCount;
    }

    public boolean isReload(int node) {
        return node >= taskCount + 2 * vehicleCount;
    }

    public boolean isRouted(int node) {
        return trip[node] != InstanceArrays.NONE;
    }

    public int next(int node) {
        return next[node];
    }

    public int previous(int node) {
        return previous[node];
    }

    public int visit(int node) {
        return visit[node];
    }

    /** The deadhead that leads to the node. */
    public int gap(int node) {
        return gap[node];
    }

    /** The stage that a stop's deadhead counts toward: that of the next task, or none that has a finish. */
    public int stageAt(int node) {
        int task = isReload(node) ? next[node] : node;
        return isTask(task) ? tables.stage(task) : tables.stageCount();
    }

    /** The stage that the route has reached once the stop is done. */
    public int stageAfter(int node) {
        int task = isReload(node) ? previous[node] : node;
        return isTask(task) ? tables.stage(task) : 0;
    }

    /** The trip of any node but an end. */
    public int tripOf(int node) {
        return trip[node];
    }

    public int vehicleOf(int node) {
        return vehicleOfTrip[trip[node]];
    }

    public int tripCount() {
        return tripCount;
    }

    /** One of the trips in use, in no particular order. */
    public int tripAt(int index) {
        return trips[index];
    }

    /** The stops after which something has been removed since the last commit. Some may be gone themselves. */
    public IntArrayList cuts() {
        return cuts;
    }

    public int tripLimit() {
        return trips.length;
    }

    public int vehicleOfTrip(int number) {
        return vehicleOfTrip[number];
    }

    /** What more the trip can carry; negative if it is overloaded. */
    public long room(int number) {
        return room[number];
    }

    public int size(int number) {
        return size[number];
    }

    public int opener(int number) {
        return opener[number];
    }

    public int closer(int number) {
        return closer[number];
    }

    /** A node for a new reload, which must be inserted next. */
    public int freeReload() {
        if (freeReloads.isEmpty()) {
            freeReloads.push(taskCount + 2 * vehicleCount + reloadsMade++);
        }
        return freeReloads.topInt();
    }

    /** Inserts a task; or a reload at one end of a trip, which makes an empty trip on that side. */
    public void insert(int node, int stop, int after, int gapTo, int gapFrom) {
        record(ATTACHED, node, after, gap[next[after]], 0);
        attach(node, stop, after, gapTo, gapFrom);
    }

    /** Removes a task, or a reload beside an empty trip. */
    public void remove(int node, int closingGap) {
        record(DETACHED, node, previous[node], gap[node], gap[next[node]]);
        if (cuts.isEmpty() || cuts.topInt() != previous[node]) {
            cuts.push(previous[node]);
        }
        detach(node, closingGap);
    }

    /** Makes a reload or an end by another visit. {@code gapFrom} is unused for an end. */
    public void revisit(int node, int stop, int gapTo, int gapFrom) {
        record(REVISITED, node, 0, gap[node], isReload(node) ? gap[next[node]] : 0);
        reset(node, stop, gapTo, gapFrom);
    }

    public void commit() {
        journalSize = 0;
        cuts.clear();
    }

    public void undo() {
        int[] entries = journal;
        for (int at = journalSize - ENTRY_SIZE; at >= 0; at -= ENTRY_SIZE) {
            int node = entries[at + 1];
            int stop = entries[at + 2];
            switch (entries[at]) {
                case ATTACHED -> detach(node, entries[at + 4]);
                case DETACHED -> attach(node, stop, entries[at + 3], entries[at + 4], entries[at + 5]);
                default -> reset(node, stop, entries[at + 4], entries[at + 5]);
            }
        }
        commit();
    }

    private void record(int change, int node, int after, int gapTo, int gapFrom) {
        if (journalSize == journal.length) {
            journal = Arrays.copyOf(journal, 2 * journalSize);
        }
        int at = journalSize;
        journal[at] = change;
        journal[at + 1] = node;
        journal[at + 2] = visit[node];
        journal[at + 3] = after;
        journal[at + 4] = gapTo;
        journal[at + 5] = gapFrom;
        journalSize += ENTRY_SIZE;
    }

    private void reset(int node, int stop, int gapTo, int gapFrom) {
        visit[node] = stop;
        gap[node] = gapTo;
        if (isReload(node)) {
            gap[next[node]] = gapFrom;
        }
    }

    private void attach(int node, int stop, int after, int gapTo, int gapFrom) {
        int before = next[after];
        next[after] = node;
        previous[node] = after;
        next[node] = before;
        previous[before] = node;
        visit[node] = stop;
        gap[node] = gapTo;
        gap[before] = gapFrom;
        int old = trip[after];
        if (isTask(node)) {
            if (size[old] == 0) {
                room[old] = problem.capacityFor(vehicleOfTrip[old], node);
            }
            trip[node] = old;
            room[old] -= tables.demand(node);
            size[old]++;
            return;
        }
        freeReloads.popInt();
        int fresh = newTrip(vehicleOfTrip[old]);
        if (isTask(before)) {
            bound(fresh, after, node);
            bound(old, node, closer[old]);
        } else {
            bound(fresh, node, before);
            closer[old] = node;
        }
    }

    private void detach(int node, int closingGap) {
        int after = previous[node];
        int before = next[node];
        next[after] = before;
        previous[before] = after;
        gap[before] = closingGap;
        int own = trip[node];
        trip[node] = InstanceArrays.NONE;
        if (isTask(node)) {
            room[own] += tables.demand(node);
            size[own]--;
            return;
        }
        freeReloads.push(node);
        if (isTask(before)) {
            dropTrip(trip[after]);
            bound(own, after, closer[own]);
        } else {
            dropTrip(own);
            closer[trip[after]] = before;
        }
    }

    private void bound(int number, int first, int last) {
        opener[number] = first;
        closer[number] = last;
        trip[first] = number;
    }

    private int newTrip(int vehicle) {
        int number = trips[tripCount++];
        vehicleOfTrip[number] = vehicle;
        room[number] = tables.vehicle(vehicle).capacity();
        size[number] = 0;
        return number;
    }

    private void dropTrip(int number) {
        int moved = trips[--tripCount];
        trips[placeOfTrip[number]] = moved;
        placeOfTrip[moved] = placeOfTrip[number];
        trips[tripCount] = number;
        placeOfTrip[number] = tripCount;
    }
}
