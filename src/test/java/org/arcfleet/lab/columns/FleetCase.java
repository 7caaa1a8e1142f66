package org.arcfleet.lab.columns;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.lab.formats.InstanceReader;
import org.arcfleet.lab.formats.LinkProblem;
import org.arcfleet.lab.formats.LinkProblem.RequiredNode;
import org.arcfleet.lab.formats.SolveAnswer;

/** A small fleet problem from the depot 0, with a brute force and a check of answers that share nothing with the solver. */
final class FleetCase {
    static final int NONE = -1;
    static final int NEVER = 1_000_000;

    final List<Row> rows = new ArrayList<>();
    final int nodes;
    long capacity = LinkProblem.NO_CAPACITY;
    int routes = Integer.MAX_VALUE;
    boolean split;

    /** A link, or a required node. The nodes come last. */
    static final class Row {
        int from;
        int to;
        int cost;
        int reverse = NONE;
        boolean required = true;
        boolean isNode;
        int demand;
        int opens;
        int closes = NEVER;
    }

    private record Reached(int cost, int time) {}

    FleetCase(int nodes) {
        this.nodes = nodes;
    }

    LinkProblem problem(Path folder) throws IOException {
        LinkProblem file = InstanceReader.read(Files.writeString(folder.resolve("case.csv"), csv(false)));
        List<RequiredNode> stops = rows.stream()
                .filter(row -> row.isNode)
                .map(row -> new RequiredNode(file.nodes().indexOf("" + row.from), row.demand))
                .toList();
        return file.with(stops, file.nodes().indexOf("0"), capacity, routes);
    }

    private String csv(boolean ofNodes) {
        return rows.stream()
                .filter(row -> row.isNode == ofNodes)
                .map(row -> "%s,%s,%s,%s,%s,%s,%s,%s\n"
                        .formatted(
                                row.from,
                                row.to,
                                row.cost,
                                row.reverse,
                                row.required,
                                row.demand,
                                row.opens,
                                row.closes == NEVER ? "" : row.closes))
                .collect(Collectors.joining("", "from,to,cost,reverse_cost,required,demand,earliest,latest\n", ""));
    }

    /** The least cost, or {@link #NEVER}. */
    int optimum() {
        List<Row> tasks = rows.stream().filter(row -> row.required).toList();
        int[] tours = new int[1 << tasks.size()];
        Arrays.fill(tours, NEVER);
        drive(tasks, distances(), new HashMap<>(), tours, 0, 0, new Reached(0, 0));
        int[] left = tasks.stream()
                .mapToInt(task -> split ? Math.max(1, task.demand) : 1)
                .toArray();
        return new Sharing(tasks, tours)
                .cheapest(left, Math.min(routes, Arrays.stream(left).sum()));
    }

    private int[][] distances() {
        int[][] distance = new int[nodes][nodes];
        for (int node = 0; node < nodes; node++) {
            Arrays.fill(distance[node], NEVER);
            distance[node][node] = 0;
        }
        for (Row row : rows) {
            distance[row.from][row.to] = Math.min(distance[row.from][row.to], row.cost);
            if (row.reverse != NONE) {
                distance[row.to][row.from] = Math.min(distance[row.to][row.from], row.reverse);
            }
        }
        for (int via = 0; via < nodes; via++) {
            for (int[] from : distance) {
                for (int to = 0; to < nodes; to++) {
                    from[to] = Math.min(from[to], from[via] + distance[via][to]);
                }
            }
        }
        return distance;
    }

    /** Tries every order and direction, and notes the cheapest tour for each set of tasks. */
    private void drive(
            List<Row> tasks,
            int[][] distance,
            Map<Integer, List<Reached>> seen,
            int[] tours,
            int done,
            int here,
            Reached now) {
        List<Reached> before = seen.computeIfAbsent(done * nodes + here, unused -> new ArrayList<>());
        for (Reached other : before) {
            if (other.cost() <= now.cost() && other.time() <= now.time()) {
                return;
            }
        }
        before.add(now);
        tours[done] = Math.min(tours[done], now.cost() + distance[here][0]);
        for (int way = 0; way < 2 * tasks.size(); way++) {
            Row task = tasks.get(way / 2);
            boolean forward = way % 2 == 0;
            int takes = forward ? task.cost : task.reverse;
            int approach = distance[here][forward ? task.from : task.to];
            int end = Math.max(now.time() + approach, task.opens) + takes;
            if ((done >> (way / 2) & 1) == 0 && takes != NONE && approach < NEVER && end <= task.closes) {
                var next = new Reached(now.cost() + approach + takes, end);
                drive(tasks, distance, seen, tours, done | 1 << (way / 2), forward ? task.to : task.from, next);
            }
        }
    }

    /** Tries every way to share what is left, in single units if demands may be split, between the routes. */
    private final class Sharing {
        private final List<Row> tasks;
        private final int[] tours;
        private final Map<Long, Integer> known = new HashMap<>();

        Sharing(List<Row> tasks, int[] tours) {
            this.tasks = tasks;
            this.tours = tours;
        }

        int cheapest(int[] left, int vehicles) {
            long state = 0;
            int units = 0;
            for (int amount : left) {
                state = 16 * state + amount;
                units += amount;
            }
            if (units == 0 || vehicles == 0) {
                return units == 0 ? 0 : NEVER;
            }
            long key = 256 * state + Math.min(vehicles, units);
            if (!known.containsKey(key)) {
                known.put(key, load(left, 0, 0, 0, vehicles));
            }
            return known.get(key);
        }

        /** The next route takes some of the first task that is left. */
        private int load(int[] left, int task, int chosen, long carried, int vehicles) {
            if (task == left.length) {
                return tours[chosen] == NEVER ? NEVER : tours[chosen] + cheapest(left, vehicles - 1);
            }
            int all = left[task];
            int unit = split ? Math.min(1, tasks.get(task).demand) : tasks.get(task).demand;
            int best = NEVER;
            for (int amount = chosen == 0 && all > 0 ? 1 : 0;
                    amount <= all && carried + (long) amount * unit <= capacity;
                    amount++) {
                left[task] = all - amount;
                int with = amount > 0 ? chosen | 1 << task : chosen;
                best = Math.min(best, load(left, task + 1, with, carried + (long) amount * unit, vehicles));
            }
            left[task] = all;
            return best;
        }
    }

    /** Drives the answer by the rules, and gives its cost. */
    int walk(SolveAnswer answer) {
        assertThat(answer.routes().size()).as("routes of %s", this).isLessThanOrEqualTo(routes);
        int[] visits = new int[rows.size()];
        int[] served = new int[rows.size()];
        int cost = 0;
        for (List<SolveAnswer.AnswerStep> route : answer.routes()) {
            int here = 0;
            int now = 0;
            long load = 0;
            for (SolveAnswer.AnswerStep step : route) {
                int index =
                        step instanceof SolveAnswer.LinkStep link ? link.link() : nodeRow((SolveAnswer.NodeStep) step);
                Row row = rows.get(index);
                boolean forward = !(step instanceof SolveAnswer.LinkStep link) || link.forward();
                int takes = forward ? row.cost : row.reverse;
                int leaves =
                        step.timing() == null ? now : step.timing().depart().intValueExact();
                assertThat(here == (forward ? row.from : row.to) && takes != NONE && leaves >= now)
                        .as("%s can be driven in %s", step, this)
                        .isTrue();
                here = forward ? row.to : row.from;
                now = leaves + takes;
                cost += takes;
                if (!(step instanceof SolveAnswer.LinkStep link) || link.serve()) {
                    assertThat(leaves >= row.opens && now <= row.closes)
                            .as("%s keeps its window in %s", step, this)
                            .isTrue();
                    int amount = split ? step.amount().intValueExact() : row.demand;
                    visits[index]++;
                    served[index] += amount;
                    load += amount;
                }
            }
            assertThat(here == 0 && load <= capacity)
                    .as("%s returns within the capacity of %s", route, this)
                    .isTrue();
        }
        for (int index = 0; index < rows.size(); index++) {
            Row row = rows.get(index);
            int count = split ? Math.min(1, visits[index]) : visits[index];
            assertThat(List.of(count, served[index]))
                    .as("row %d is served in %s", index, this)
                    .isEqualTo(row.required ? List.of(1, row.demand) : List.of(0, 0));
        }
        assertThat(answer.cost().intValueExact()).as("the cost of %s", this).isEqualTo(cost);
        return cost;
    }

    private int nodeRow(SolveAnswer.NodeStep step) {
        return IntStream.range(0, rows.size())
                .filter(index -> rows.get(index).isNode && step.node().equals("" + rows.get(index).from))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public String toString() {
        return "capacity " + capacity + ", routes " + routes + ", split " + split + "\n" + csv(false) + "nodes: "
                + csv(true);
    }
}
