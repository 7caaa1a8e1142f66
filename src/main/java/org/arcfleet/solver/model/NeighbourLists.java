package org.arcfleet.solver.model;

/**
 * Each task's nearest tasks of the same stage and product, nearest first. A search looks for moves only among them, which is what
 * keeps the cost of a move from growing with the city.
 *
 * <p>The first routes need few of the lists, so each is found when it is first asked for. Threads may share them.
 */
public final class NeighbourLists {
    /** How many tasks are worth trying right before or after one. */
    private static final int ADJACENT = 20;

    /** Enough to reach several routes, even where one route has served the whole block. */
    private static final int AROUND = 64;

    private final NearestTasks after;
    private final NearestTasks before;
    private final NearestTasks around;

    public NeighbourLists(InstanceArrays tables, JunctionGraph junctions) {
        RoadGraphs roads = tables.instance().roads();
        after = new NearestTasks(tables, roads::graph, tables::exit, tables::entry, ADJACENT);
        before = new NearestTasks(tables, () -> roads.graph().reversed(), tables::entry, tables::exit, ADJACENT);
        around = new NearestTasks(
                tables,
                junctions::undirected,
                visit -> roads.junction(tables.exit(visit)),
                visit -> roads.junction(tables.entry(visit)),
                AROUND);
    }

    private NeighbourLists(NearestTasks all) {
        after = all;
        before = all;
        around = all;
    }

    /** For work that looks everywhere, and is too brief to pay for lists. */
    public static NeighbourLists none(InstanceArrays tables) {
        return new NeighbourLists(
                new NearestTasks(tables, tables.instance().roads()::graph, tables::exit, tables::entry, 0));
    }

    /** Finds the lists that postman tours ask for. */
    public NeighbourLists readyForTours() {
        after.findAll();
        return this;
    }

    /** Finds all lists. That is quicker in the order of the tasks than as a search asks for them. */
    public NeighbourLists readyForSearch() {
        after.findAll();
        before.findAll();
        around.findAll();
        return this;
    }

    /** The tasks that are quickest to reach once this one is done. */
    public int[] after(int task) {
        return after.of(task);
    }

    /** The tasks from which this one is quickest to reach. */
    public int[] before(int task) {
        return before.of(task);
    }

    /** The tasks that lie nearest, whatever their direction. */
    public int[] around(int task) {
        return around.of(task);
    }
}
