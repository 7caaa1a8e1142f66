package org.arcfleet.lab.columns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.arcfleet.SharedData;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.lab.formats.InstanceReader;
import org.arcfleet.lab.formats.LinkInstance;
import org.arcfleet.lab.formats.LinkProblem;
import org.arcfleet.lab.formats.SolveAnswer;
import org.arcfleet.lab.methods.MethodAttempt;
import org.arcfleet.lab.methods.SolveMethod;
import org.arcfleet.lab.methods.TourQuestion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random small problems are held against brute force: through the method, and with no routes or bound from the search. */
class ColumnGenerationTest {
    private static final int SCALE = Integer.getInteger("cases.scale", 1);
    private static final int AMPLE_ROUNDS = 100_000;

    @TempDir
    private Path folder;

    private final Random random = new Random(8);
    private int solved;
    private int impossible;

    @Test
    void capacities() throws IOException {
        compare(12, () -> loaded(streets(4 + random.nextInt(4)), 6));
    }

    /** There are more tasks than a route remembers, and the loads fall into bands. */
    @Test
    void longerRoutesAndFineDemands() throws IOException {
        compare(3, () -> loaded(streets(10), 900));
    }

    /** The prices are then large, and a proof still needs the last digit. */
    @Test
    void largeCosts() throws IOException {
        compare(5, () -> {
            FleetCase problem = loaded(streets(4 + random.nextInt(4)), 6);
            for (FleetCase.Row row : problem.rows) {
                row.cost = row.isNode ? 0 : random.nextInt(20_000);
                row.reverse = row.reverse == FleetCase.NONE ? FleetCase.NONE : random.nextInt(20_000);
            }
            return problem;
        });
    }

    @Test
    void windows() throws IOException {
        compare(20, () -> timed(loaded(streets(4 + random.nextInt(5)), 6)));
    }

    @Test
    void oneTourWithWindows() throws IOException {
        compare(20, () -> {
            FleetCase problem = timed(streets(3 + random.nextInt(5)));
            problem.routes = 1;
            return problem;
        });
        assertThat(impossible).isPositive();
    }

    @Test
    void fewVehicles() throws IOException {
        compare(15, () -> {
            FleetCase problem = loaded(streets(4 + random.nextInt(4)), 9);
            problem.routes = 2 + random.nextInt(2);
            return random.nextBoolean() ? timed(problem) : problem;
        });
        assertThat(impossible).isPositive();
    }

    @Test
    void splitDelivery() throws IOException {
        compare(15, () -> {
            FleetCase problem = loaded(streets(3 + random.nextInt(2)), 4);
            int step = 1 + random.nextInt(2);
            problem.rows.forEach(row -> row.demand *= step);
            problem.capacity = step * (2L + random.nextInt(4));
            problem.routes = random.nextInt(4) == 0 ? 3 : Integer.MAX_VALUE;
            problem.split = true;
            return random.nextBoolean() ? timed(problem) : problem;
        });
    }

    /** The search's own bound stops short on this one. */
    @Test
    void provesThePublishedOptimum() {
        int optimum = 458;
        LinkProblem file = InstanceReader.read(SharedData.file("data/benchmarks/gdb/gdb12.dat"));
        var routing = new NodeRouting(new DemandParts(new LinkInstance(file, false).instance(), false));
        assertThat(unaided(routing, new BestColumns(routing), 15)).isLessThanOrEqualTo(optimum);
        SolveAnswer answer = answer(file, false, SolveMethod.COLUMN_GENERATION, 5000);
        assertThat(answer.cost()).isEqualByComparingTo("" + optimum);
        assertThat(answer.isOptimal()).isTrue();
    }

    @Test
    void repeatsItsAnswerWhenStoppedHalfWay() {
        LinkProblem file = InstanceReader.read(SharedData.file("data/benchmarks/gdb/gdb12.dat"));
        SolveAnswer answer = answer(file, false, SolveMethod.COLUMN_GENERATION, 40);
        assertThat(answer.isOptimal()).isFalse();
        assertThat(answer(file, false, SolveMethod.COLUMN_GENERATION, 40)).isEqualTo(answer);
    }

    private void compare(int cases, Supplier<FleetCase> source) throws IOException {
        for (int i = 0; i < SCALE * cases; i++) {
            FleetCase problem = source.get();
            LinkProblem file = problem.problem(folder);
            int optimum = problem.optimum();
            if (optimum == FleetCase.NEVER) {
                assertThatThrownBy(
                                () -> answer(file, problem.split, SolveMethod.COLUMN_GENERATION, 2000), "%s", problem)
                        .isInstanceOf(BadInputException.class)
                        .hasMessageMatching("the instance has no (solution|tour).*(link|node) \\d.*");
                impossible++;
            } else {
                checkMethods(problem, file, optimum);
                checkUnaided(problem, file, optimum);
                solved++;
            }
        }
        assertThat(solved).isGreaterThan(cases / 3);
    }

    private static void checkMethods(FleetCase problem, LinkProblem file, int optimum) {
        SolveAnswer answer = answer(file, problem.split, SolveMethod.COLUMN_GENERATION, 1000);
        assertThat(problem.walk(answer)).as("the optimum of %s", problem).isEqualTo(optimum);
        assertThat(answer.isOptimal()).as("a proof of %s", problem).isTrue();
        if (!problem.split && problem.routes == Integer.MAX_VALUE) {
            SolveAnswer searched = answer(file, false, SolveMethod.SEARCH, 20);
            assertThat(optimum)
                    .as("the search on %s", problem)
                    .isBetween(searched.lowerBound().intValueExact(), problem.walk(searched));
        }
    }

    private void checkUnaided(FleetCase problem, LinkProblem file, int optimum) {
        var routing = new NodeRouting(new DemandParts(new LinkInstance(file, problem.split).instance(), problem.split));
        assertThat(unaided(routing, new BestColumns(routing), 1 + random.nextInt(25)))
                .as("the bound of a short run on %s", problem)
                .isLessThanOrEqualTo(optimum);
        var incumbent = new BestColumns(routing);
        assertThat(unaided(routing, incumbent, AMPLE_ROUNDS))
                .as("the bound of %s", problem)
                .isEqualTo(optimum)
                .isEqualTo(incumbent.cost());
    }

    private static long unaided(NodeRouting routing, BestColumns incumbent, int rounds) {
        return new BranchAndPrice(routing, incumbent, Budget.ofIterations(rounds)).solve(List.of(), 0, bound -> {});
    }

    private static SolveAnswer answer(LinkProblem file, boolean split, SolveMethod method, int iterations) {
        var question = new TourQuestion(file, false, -1, false, split);
        return new MethodAttempt(question, Budget.ofIterations(iterations).withThreads(1), ProgressListener.SILENT)
                .by(method);
    }

    /** A ring and more links: one-way, windy, optional, free, parallel or loops. Some tasks are at nodes. */
    private FleetCase streets(int tasks) {
        var problem = new FleetCase(3 + random.nextInt(4));
        int atNodes = random.nextInt(3);
        for (int i = 0, required = atNodes; i < problem.nodes || required < tasks; i++) {
            var row = new FleetCase.Row();
            row.from = i < problem.nodes ? i : random.nextInt(problem.nodes);
            row.to = i < problem.nodes ? (i + 1) % problem.nodes : random.nextInt(problem.nodes);
            row.cost = random.nextInt(10);
            int kind = random.nextInt(4);
            row.reverse = kind == 0 ? FleetCase.NONE : kind == 1 ? random.nextInt(10) : row.cost;
            row.required = required < tasks && random.nextInt(4) > 0;
            required += row.required ? 1 : 0;
            problem.rows.add(row);
        }
        for (int i = 0, first = random.nextInt(problem.nodes); i < atNodes; i++) {
            var row = new FleetCase.Row();
            row.isNode = true;
            row.from = (first + i) % problem.nodes;
            row.to = row.from;
            problem.rows.add(row);
        }
        return problem;
    }

    private FleetCase loaded(FleetCase problem, int heaviest) {
        problem.rows.forEach(row -> row.demand = random.nextInt(6) == 0 ? 0 : 1 + random.nextInt(heaviest));
        problem.capacity = (long) heaviest + random.nextInt(2 * heaviest);
        return problem;
    }

    private FleetCase timed(FleetCase problem) {
        for (FleetCase.Row row : problem.rows) {
            if (!row.isNode && random.nextInt(4) > 0) {
                row.opens = random.nextInt(40);
                row.closes = random.nextInt(5) == 0 ? FleetCase.NEVER : row.opens + row.cost + 1 + random.nextInt(15);
            }
        }
        return problem;
    }
}
