package org.arcfleet.lab.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.arcfleet.cli.bench.AnswerCheck;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.lab.formats.InstanceLink;
import org.arcfleet.lab.formats.InstanceReader;
import org.arcfleet.lab.formats.LinkProblem;
import org.arcfleet.lab.formats.ProblemVariant;
import org.arcfleet.lab.formats.SolveAnswer;
import org.arcfleet.lab.formats.TurnCosts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Turn costs, several depots and the longest route, and the book's named heuristics, against a brute force on the file's own terms. */
class VariantsTest {
    private static final int NODES = 5;
    private static final long NEVER = 1_000_000;

    @TempDir
    private Path folder;

    /** A ring of two-way links and two chords. Nodes count from 1. */
    private static List<int[]> links(Random random) {
        List<int[]> links = new ArrayList<>();
        for (int row = 0; row < NODES + 2; row++) {
            int from = row % NODES + 1;
            int to = (row + (row < NODES ? 1 : 2)) % NODES + 1;
            links.add(new int[] {
                from, to, 1 + random.nextInt(20), 1 + random.nextInt(20), row == 0 ? 2 : random.nextInt(4)
            });
        }
        return links;
    }

    private LinkProblem read(String text) throws IOException {
        return InstanceReader.read(Files.writeString(folder.resolve("instance.txt"), text));
    }

    private LinkProblem carp(List<int[]> links) throws IOException {
        return read("from,to,cost,required,demand\n"
                        + links.stream()
                                .map(link ->
                                        "%d,%d,%d,%b,%d\n".formatted(link[0], link[1], link[2], link[4] > 0, link[4]))
                                .collect(Collectors.joining()))
                .with(List.of(), 0, 5, Integer.MAX_VALUE);
    }

    private static String turnFile(Random random) {
        List<int[]> links = links(random);
        List<String> turns = new ArrayList<>();
        for (int[] in : directed(links)) {
            for (int[] out : directed(links)) {
                if (in[1] == out[0] && (in[0] != out[1] || random.nextBoolean())) {
                    turns.add(in[0] + "\t" + in[1] + "\t" + out[1] + "\t" + random.nextInt(15) + "\tL\n");
                }
            }
        }
        Function<List<int[]>, String> rows = some -> some.stream()
                .map(link -> "%d %d %d %d %d\n".formatted(link[0], link[1], link[4], link[4] > 1 ? 1 : 0, link[2]))
                .collect(Collectors.joining());
        return "#Vehicles: -1\nCapacity: 6\nDepot: 1\n#Nodes: 5\n#Edges: 5\n#Arcs: 2\n#Nb-Turns: " + turns.size()
                + "\n---NODES---\nINDEX QTY IS-REQUIRED X Y\n1 0 0 0 0\n2 0 0 0 0\n3 2 1 0 0\n4 0 0 0 0\n5 0 0 0 0\n"
                + "---EDGES---\n" + rows.apply(links.subList(0, NODES)) + "---ARCS---\n"
                + rows.apply(links.subList(NODES, NODES + 2)) + "---TURNS---\n" + String.join("", turns);
    }

    private static List<int[]> directed(List<int[]> links) {
        return Stream.concat(links.stream(), links.stream().limit(NODES).map(link -> new int[] {link[1], link[0]}))
                .toList();
    }

    /** By set of tasks, the cheapest closed walk from a depot that can serve them. It is found by relaxing (node before, node, set). */
    private static long[] cheapestWalks(LinkProblem problem, int depot) {
        List<InstanceLink> required =
                problem.links().stream().filter(InstanceLink::required).toList();
        int sets = 1 << problem.taskCount();
        long[][][] cost = new long[sets][NODES][NODES];
        Arrays.stream(cost).flatMap(Arrays::stream).forEach(row -> Arrays.fill(row, NEVER));
        cost[0][depot][depot] = 0;
        TurnCosts turns = problem.variant().turns();
        for (int set = 0; set < sets; set++) {
            for (int round = 0; round < 3 * NODES; round++) {
                for (int state = 0; state < NODES * NODES; state++) {
                    int before = state / NODES;
                    int here = state % NODES;
                    for (int stop = 0; stop < problem.requiredNodes().size(); stop++) {
                        if (problem.requiredNodes().get(stop).node() == here) {
                            long[] more = cost[set | 1 << (required.size() + stop)][before];
                            more[here] = Math.min(more[here], cost[set][before][here]);
                        }
                    }
                    for (InstanceLink link : problem.links()) {
                        int next = link.from() + link.to() - here;
                        int drive = link.from() == here ? link.cost() : link.to() == here ? link.reverseCost() : -1;
                        int turn = drive < 0 || turns == null ? 0 : turns.of(before, here, next);
                        for (int served : drive < 0 || turn < 0
                                ? List.<Integer>of()
                                : List.of(set, link.required() ? set | 1 << required.indexOf(link) : set)) {
                            cost[served][here][next] =
                                    Math.min(cost[served][here][next], cost[set][before][here] + turn + drive);
                        }
                    }
                }
            }
        }
        long[] demands = LongStream.concat(
                        required.stream().mapToLong(InstanceLink::demand),
                        problem.requiredNodes().stream().mapToLong(LinkProblem.RequiredNode::demand))
                .toArray();
        return IntStream.range(0, sets)
                .mapToLong(set -> BitSet.valueOf(new long[] {set}).stream()
                                        .mapToLong(task -> demands[task])
                                        .sum()
                                > problem.capacity()
                        ? NEVER
                        : Arrays.stream(cost[set])
                                .mapToLong(row -> row[depot])
                                .min()
                                .orElseThrow())
                .toArray();
    }

    private static long optimum(LinkProblem problem) {
        List<long[]> walks = problem.depots().stream()
                .map(depot -> cheapestWalks(problem, depot))
                .toList();
        long[] best = new long[walks.get(0).length];
        Arrays.fill(best, 1, best.length, NEVER);
        for (int route = 0; route < Math.min(problem.maxRoutes(), problem.taskCount()); route++) {
            for (int set = best.length - 1; set > 0; set--) {
                for (int own = set; own > 0; own = (own - 1) & set) {
                    for (long[] walk : walks) {
                        best[set] = Math.min(
                                best[set],
                                problem.variant().longest()
                                        ? Math.max(best[set ^ own], walk[own])
                                        : best[set ^ own] + walk[own]);
                    }
                }
            }
        }
        return best[best.length - 1];
    }

    /** The answer of a method, which has passed the benchmark's check. */
    private static SolveAnswer solve(LinkProblem problem, SolveMethod method) throws AnswerCheck.Fault {
        SolveAnswer answer = new MethodAttempt(
                        TourTerms.NONE.on(problem), Budget.ofIterations(1500).withThreads(1), ProgressListener.SILENT)
                .by(method);
        ObjectNode json =
                new ObjectMapper().createObjectNode().put("cost", answer.cost()).put("lowerBound", answer.lowerBound());
        ArrayNode routes = json.putArray("routes");
        for (List<SolveAnswer.AnswerStep> route : answer.routes()) {
            routes.addObject()
                    .put("depot", SolveAnswer.startOf(route))
                    .set("steps", new ObjectMapper().valueToTree(route));
        }
        AnswerCheck.verify(problem, json);
        return answer;
    }

    private static void assertOptimal(LinkProblem problem, int seed) throws AnswerCheck.Fault {
        assertThat(solve(problem, SolveMethod.AUTO).cost().longValue())
                .as("seed %d", seed)
                .isEqualTo(optimum(problem));
    }

    @Test
    void turnsCostWhatTheFileSaysAndUnlistedOnesAreNotMade() throws Exception {
        for (int seed = 0; seed < 40; seed++) {
            assertOptimal(read(turnFile(new Random(seed * 7919L))), seed);
        }
    }

    @Test
    void eachRouteReturnsToItsOwnDepot() throws Exception {
        for (int seed = 0; seed < 30; seed++) {
            LinkProblem problem = new FleetTerms("3", null, false).on(carp(links(new Random(seed * 7919L))));

            assertThat(problem.depots()).map(problem.nodes()::get).containsExactly("1", "2", "4");
            assertOptimal(problem, seed);
        }
    }

    @Test
    void theLongestWindyRouteIsAsShortAsCanBe() throws Exception {
        for (int seed = 0; seed < 40; seed++) {
            LinkProblem windy = read("from,to,cost,reverse_cost,required\n"
                    + links(new Random(seed * 7919L)).stream()
                            .map(link -> "%d,%d,%d,%d,%b\n".formatted(link[0], link[1], link[2], link[3], link[4] > 0))
                            .collect(Collectors.joining()));

            assertOptimal(new FleetTerms(null, 2 + seed % 3, true).on(windy), seed);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CONSTRUCT_STRIKE", "PARALLEL_INSERT", "AUGMENT_INSERT", "CYCLE_ASSIGNMENT", "CARPET"})
    void aNamedHeuristicServesAllAndComesNearTheOptimum(SolveMethod method) throws Exception {
        double ratios = 0;
        for (int seed = 0; seed < 20; seed++) {
            LinkProblem problem = carp(links(new Random(seed * 7919L)));

            double ratio = solve(problem, method).cost().doubleValue() / (double) optimum(problem);

            assertThat(ratio).isGreaterThanOrEqualTo(1);
            ratios += ratio;
        }
        assertThat(ratios / 20).isLessThan(method == SolveMethod.CARPET ? 1.001 : 1.25);
    }

    @Test
    void theCheckFindsAnImpossibleTurn() throws Exception {
        LinkProblem problem = read(turnFile(new Random(1)));
        var json = new ObjectMapper().readTree("""
                {"routes": [{"steps": [{"link": 0, "from": "1", "to": "2"}, {"link": 0, "from": "2", "to": "1"}]}]}""");
        LinkProblem noTurns = problem.with(new ProblemVariant(List.of(), new TurnCosts(Map.of(), 0), List.of(), false));

        assertThatThrownBy(() -> AnswerCheck.verify(noTurns, json))
                .hasMessage("a route makes an impossible turn at node 2");
    }

    @Test
    void aDamagedTurnFileIsRefusedWithItsLine() {
        String sound = turnFile(new Random(1));

        assertThatThrownBy(() -> read(sound.substring(0, sound.lastIndexOf("\n", sound.length() - 2))))
                .hasMessageContaining("may be truncated");
        assertThatThrownBy(() -> read(sound.replace("3 2 1 0 0", "3 2 yes 0 0")))
                .hasMessageContaining("line 12: IS-REQUIRED is 0 or 1");
        assertThatThrownBy(() -> read(sound + "1 9 2 0 L"))
                .hasMessageContaining("the node 9 is not in the block NODES");
    }
}
