package org.arcfleet.planning.mail;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.common.Budget;
import org.arcfleet.graph.Graph;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.tasks.LoadUnits;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.MailSettings;
import org.arcfleet.solver.Solver;
import org.arcfleet.solver.model.Instance;
import org.arcfleet.solver.model.PlanePoint;
import org.arcfleet.solver.model.RoadGraphs;
import org.arcfleet.solver.model.Solution;
import org.arcfleet.solver.model.SolverVehicle;
import org.arcfleet.solver.model.Task;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.solver.model.Visit;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;

/** The loops from one place, as a small instance: each loop is a vehicle, whose capacity is the satchel. */
final class LoopSearch {
    private static final int MOVES_PER_TASK = 40;
    private static final int SPARE_LOOPS = 2;

    private final WalkingGraph footways;
    private final MailSettings mail;
    private final long satchel;
    private final int place;

    /** The junctions near the place, which are the instance's nodes. */
    private final Int2IntMap nodeOf = new Int2IntLinkedOpenHashMap();

    private final IntArrayList ticksTo = new IntArrayList();
    private final Graph graph;

    /** A walk must lead from the place to each task. */
    LoopSearch(
            WalkingGraph footways,
            PathSearch search,
            MailSettings mail,
            long satchel,
            int place,
            List<StreetTask> tasks) {
        this.footways = footways;
        this.mail = mail;
        this.satchel = satchel;
        this.place = place;
        var wanted = new BitSet();
        tasks.stream().map(footways::segment).forEach(segment -> {
            wanted.set(segment.from());
            wanted.set(segment.to());
        });
        search.reset();
        search.addSource(place);
        while (!wanted.isEmpty()) {
            int junction = search.next();
            wanted.clear(junction);
            nodeOf.put(junction, nodeOf.size());
            ticksTo.add(search.distanceTo(junction));
        }
        Graph all = footways.graph;
        var links = new Graph.GraphBuilder();
        for (int junction : nodeOf.keySet()) {
            for (int link = all.firstLink(junction); link < all.firstLink(junction + 1); link++) {
                if (nodeOf.containsKey(all.head(link))) {
                    links.link(nodeOf.get(junction), nodeOf.get(all.head(link)), all.cost(link), all.label(link));
                }
            }
        }
        graph = links.build(nodeOf.size());
    }

    /** Loops for all of the tasks, which have the same hours. A street that no loop has time for gets a longer one. */
    List<WalkingLoop> loops(List<StreetTask> tasks, Budget budget) {
        TimeWindows hours = tasks.get(0).terms().hours();
        long window = IntStream.range(0, hours.windowCount())
                .mapToLong(each -> hours.closes(each) - hours.opens(each))
                .max()
                .orElse(0);
        // Half of a window leaves the route some choice of when to walk the loop.
        long longest = Math.max(1, Math.min(Horizon.ticks(mail.longestLoop()), window / 2));
        List<WalkingLoop> loops = new ArrayList<>();
        List<StreetTask> left = tasks;
        while (!left.isEmpty()) {
            List<StreetTask> open = left;
            Solution solution = Solver.solveSmall(
                    instance(open, longest),
                    Budget.ofIterations(budget.isOverdue() ? 0 : (long) MOVES_PER_TASK * open.size())
                            .cancelledWhen(budget.cancelled()));
            Set<Integer> halfServed = solution.unserved().stream()
                    .map(task -> open.get(task.task()))
                    .filter(each -> each.terms().together())
                    .map(StreetTask::segment)
                    .collect(Collectors.toSet());
            Set<StreetTask> served = Collections.newSetFromMap(new IdentityHashMap<>());
            for (List<Solution.RouteEvent> events : solution.routes()) {
                WalkingLoop loop = loop(events, open, halfServed);
                if (served.addAll(loop.tasks())) {
                    loops.add(loop);
                }
            }
            left = open.stream().filter(task -> !served.contains(task)).toList();
            longest = Math.min(
                    SolverVehicle.UNLIMITED_SHIFT,
                    Math.max(served.isEmpty() ? 2 * longest : longest, leastToServeAny(left)));
        }
        return loops;
    }

    /** The time for getting to the hardest street, making all its passes, and getting back. */
    private long leastToServeAny(List<StreetTask> tasks) {
        var ticks = new IdentityHashMap<Segment, Long>();
        tasks.forEach(task -> ticks.merge(
                footways.segment(task),
                (long) footways.ticks(task),
                task.terms().together() ? Long::sum : Math::max));
        return ticks.entrySet().stream()
                .mapToLong(street -> street.getValue()
                        + 2L
                                * Math.min(
                                        ticksTo.getInt(
                                                nodeOf.get(street.getKey().from())),
                                        ticksTo.getInt(
                                                nodeOf.get(street.getKey().to()))))
                .max()
                .orElse(0);
    }

    private Instance instance(List<StreetTask> tasks, long longest) {
        Network network = footways.network;
        List<Task> model = tasks.stream()
                .map(task -> new Task(
                        task.arcs().stream()
                                .map(arc -> Visit.along(
                                        nodeOf.get(network.tail(arc)),
                                        nodeOf.get(network.head(arc)),
                                        footways.ticks(task)))
                                .toList(),
                        LoadUnits.units(task.load()),
                        0,
                        0,
                        null,
                        task.terms().together() ? task.segment() : Task.ALONE,
                        PlanePoint.ORIGIN,
                        0))
                .toList();
        double needed = Math.max(
                model.stream().mapToDouble(task -> (double) task.demand()).sum() / satchel,
                tasks.stream().mapToDouble(footways::ticks).sum() / longest);
        var loop = new SolverVehicle(
                0,
                List.of(Visit.at(0)),
                satchel,
                longest,
                Horizon.ticks(mail.refill()),
                SolverVehicle.USUAL_SPEED,
                0,
                null,
                PlanePoint.ORIGIN);
        return Instance.of(
                RoadGraphs.of(graph),
                model,
                Collections.nCopies((int) Math.min(tasks.size(), 1.5 * needed + SPARE_LOOPS), loop));
    }

    /** A street whose other side did not fit is only walked along, so that both sides stay with one carrier. */
    private WalkingLoop loop(List<Solution.RouteEvent> events, List<StreetTask> tasks, Set<Integer> halfServed) {
        List<WalkingLoop.WalkedLeg> legs = new ArrayList<>();
        long now = 0;
        for (Solution.RouteEvent event : events) {
            int ticks = (int) (event.end() - now);
            now = event.end();
            if (event instanceof Solution.Drive walk) {
                legs.add(new WalkingLoop.WalkedLeg(Arc.ofIndex(walk.label()), null, ticks));
            } else if (event instanceof Solution.AtStop work && work.stop().task() >= 0) {
                StreetTask task = tasks.get(work.stop().task());
                Arc arc = task.arcs().get(work.stop().visit());
                legs.add(
                        halfServed.contains(task.segment())
                                ? footways.walk(arc)
                                : new WalkingLoop.WalkedLeg(arc, task, ticks));
            }
        }
        return new WalkingLoop(place, legs);
    }
}
