package org.arcfleet.lab.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Budget;
import org.arcfleet.common.ProgressListener;
import org.arcfleet.lab.formats.InstanceReader;
import org.arcfleet.lab.formats.SolveAnswer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every method that says it fits a random small problem is held against brute force. */
class MethodsTest {
    private static final Set<SolveMethod> NOT_EXACT = EnumSet.range(SolveMethod.MIXED_1, SolveMethod.RURAL_TOUR);

    @TempDir
    private Path folder;

    private final Random random = new Random(4);
    private final Map<SolveMethod, Integer> answered = new EnumMap<>(SolveMethod.class);
    private final Set<SolveMethod> tried = EnumSet.range(SolveMethod.AUTO, SolveMethod.RURAL_BRANCH);

    private int cases = 100;

    MethodsTest() {
        tried.removeAll(EnumSet.range(SolveMethod.DEADLINES, SolveMethod.TIME_PROGRAM));
    }

    @Test
    void undirected() throws IOException {
        compare(problem -> {}, 0, SolveMethod.UNDIRECTED);
    }

    @Test
    void directed() throws IOException {
        compare(this::maybeOpen, 1, SolveMethod.DIRECTED);
    }

    @Test
    void mixed() throws IOException {
        compare(this::maybeOpen, 0.5, SolveMethod.EXACT, SolveMethod.IMPROVED_MIX_12, SolveMethod.ODD_CUTS);
    }

    @Test
    void evenMixedAndEulerianWindy() throws IOException {
        compare(
                problem -> {
                    closeIntoOneWalk(problem);
                    problem.rows.forEach(
                            row -> row.reverse = row.reverse > 0 && random.nextInt(6) == 0 ? cost() : row.reverse);
                },
                0.4,
                SolveMethod.EVEN_MIXED,
                SolveMethod.EULERIAN_WINDY);
    }

    @Test
    void rural() throws IOException {
        compare(
                problem -> {
                    makeRural(problem);
                    maybeOpen(problem);
                },
                0,
                SolveMethod.CONNECTED_RURAL,
                SolveMethod.RURAL_BRANCH,
                SolveMethod.RURAL_TOUR);
    }

    @Test
    void windyGeneralRouting() throws IOException {
        compare(
                problem -> {
                    makeRural(problem);
                    maybeOpen(problem);
                    problem.visits.add(node(problem));
                    problem.rows.forEach(row -> row.reverse = row.reverse > 0 ? cost() : row.reverse);
                },
                0.3,
                SolveMethod.EXACT);
    }

    @Test
    void stackerCrane() throws IOException {
        compare(
                problem -> problem.rows.forEach(row -> row.min = row.reverse == Case.NONE ? 1 : 0),
                0.4,
                SolveMethod.EXACT);
    }

    @Test
    void limits() throws IOException {
        for (double oneWay : new double[] {0, 0.3}) {
            compare(
                    problem -> {
                        maybeOpen(problem);
                        for (Case.Row row : problem.rows) {
                            row.min = random.nextInt(5) / 2;
                            row.max = random.nextInt(3) == 0 ? row.min + random.nextInt(3) : Case.NONE;
                        }
                    },
                    oneWay,
                    SolveMethod.EXACT,
                    SolveMethod.FLOW_LP);
        }
    }

    @Test
    void arcsPostman() throws IOException {
        compare(
                problem -> {
                    closeIntoOneWalk(problem);
                    problem.rows.get(0).to = random.nextInt(3);
                    problem.rows.forEach(row -> row.max = row.reverse == Case.NONE ? Case.NONE : 1);
                },
                0.4,
                SolveMethod.ARCS_FOREST);
    }

    @Test
    void hierarchy() throws IOException {
        for (double oneWay : new double[] {0, 0.3, 1}) {
            compare(
                    problem -> {
                        maybeOpen(problem);
                        problem.start = problem.open && random.nextBoolean() ? Case.NONE : node(problem);
                        problem.strict = random.nextInt(4) == 0;
                        for (Case.Row row : problem.rows) {
                            row.priority = 1 + random.nextInt(3);
                            row.min = random.nextInt(5) == 0 ? 0 : 1;
                        }
                    },
                    oneWay,
                    SolveMethod.HIERARCHICAL,
                    SolveMethod.EXACT);
        }
    }

    @Test
    void deadlines() throws IOException {
        tried.retainAll(Set.of(SolveMethod.AUTO));
        tried.add(SolveMethod.DEADLINES);
        compare(
                problem -> {
                    makeRural(problem);
                    maybeOpen(problem);
                    problem.start = node(problem);
                    for (Case.Row row : problem.rows) {
                        row.deadline = random.nextBoolean() ? 12 * (1 + random.nextInt(3)) : Case.NONE;
                        row.priority = random.nextInt(8) == 0 ? 2 : 1;
                    }
                },
                0.2,
                SolveMethod.DEADLINES);
    }

    @Test
    void timeDependent() throws IOException {
        tried.retainAll(Set.of(SolveMethod.AUTO));
        cases = 50;
        tried.addAll(Set.of(SolveMethod.TIME_DEPENDENT, SolveMethod.TIME_PROGRAM));
        compare(
                problem -> {
                    problem.rows
                            .subList(Math.min(4, problem.rows.size()), problem.rows.size())
                            .clear();
                    maybeOpen(problem);
                    problem.start = node(problem);
                    problem.rows.forEach(row -> row.later = random.nextBoolean() ? cost() : Case.NONE);
                },
                0.6,
                SolveMethod.TIME_DEPENDENT,
                SolveMethod.TIME_PROGRAM);
    }

    private void compare(Consumer<Case> shape, double oneWay, SolveMethod... expected) throws IOException {
        answered.clear();
        for (int i = 0; i < cases; i++) {
            Case problem = graph(oneWay);
            shape.accept(problem);
            OptionalLong optimum = problem.optimum();
            TourQuestion question = problem.terms()
                    .on(InstanceReader.read(Files.writeString(folder.resolve("case.csv"), problem.csv())));
            Map<SolveMethod, Long> costs = new EnumMap<>(SolveMethod.class);
            for (SolveMethod method : tried) {
                SolveAnswer answer = answer(problem, question, method, optimum);
                if (answer != null) {
                    costs.put(method, problem.walk(answer));
                    answered.merge(method, 1, Integer::sum);
                    checkAgainstOptimum(problem, method, answer, optimum.orElseThrow());
                }
            }
            checkHeuristics(problem, costs, optimum);
        }
        for (SolveMethod method : expected) {
            assertThat(answered.getOrDefault(method, 0))
                    .as("answers by %s", method)
                    .isGreaterThan(4);
        }
    }

    private static SolveAnswer answer(Case problem, TourQuestion question, SolveMethod method, OptionalLong optimum) {
        // With few moves, the local search leaves work for the exact timed methods.
        long iterations = question.isTimed() ? 2 : 10_000;
        try {
            return new MethodAttempt(question, Budget.ofIterations(iterations).withThreads(1), ProgressListener.SILENT)
                    .by(method);
        } catch (BadInputException refusal) {
            String message = refusal.getMessage();
            if (message.startsWith(TourObstacles.NO_TOUR)) {
                assertThat(optimum).as("%s: %s of %s", method, message, problem).isEmpty();
            } else {
                assertThat(method).as("%s of %s", message, problem).isNotEqualTo(SolveMethod.AUTO);
                assertThat(message)
                        .contains(
                                message.contains("found no tour") && NOT_EXACT.contains(method) ? "exact" : "it needs");
            }
            return null;
        }
    }

    private static void checkAgainstOptimum(Case problem, SolveMethod method, SolveAnswer answer, long optimum) {
        if (answer.lowerBound() != null) {
            assertThat(answer.lowerBound().longValueExact())
                    .as("%s bounds %s", method, problem)
                    .isLessThanOrEqualTo(optimum);
        }
        assertThat(answer.cost().longValueExact()).isGreaterThanOrEqualTo(optimum);
        if (!NOT_EXACT.contains(method)) {
            assertThat(answer.cost().longValueExact())
                    .as("%s solves %s", method, problem)
                    .isEqualTo(optimum);
            assertThat(answer.isOptimal()).as("%s proves %s", method, problem).isTrue();
        }
    }

    private static void checkHeuristics(Case problem, Map<SolveMethod, Long> costs, OptionalLong optimum) {
        for (SolveMethod plain : List.of(SolveMethod.MIXED_1, SolveMethod.MIXED_2, SolveMethod.MIX_12)) {
            if (costs.containsKey(plain)) {
                assertThat(List.of(
                                costs.get(SolveMethod.named("improved-" + plain)),
                                costs.get(SolveMethod.named("modified-" + plain)),
                                costs.get(plain)))
                        .as("the forms of %s on %s", plain, problem)
                        .isSorted();
            }
        }
        if (!problem.open && optimum.isPresent() && problem.rows.stream().allMatch(row -> row.min == 1)) {
            assertThat(3 * costs.getOrDefault(SolveMethod.MIX_12, 0L)).isLessThanOrEqualTo(5 * optimum.getAsLong());
        }
    }

    /** Mostly around a ring, so that most cases have a tour; with loops, parallel links and free links. */
    private Case graph(double oneWay) {
        var problem = new Case();
        int nodes = 2 + random.nextInt(5);
        int links = nodes + random.nextInt(4);
        for (int i = 0; i < links; i++) {
            var row = new Case.Row();
            boolean ring = i < nodes && random.nextInt(12) > 0;
            row.from = ring ? i : random.nextInt(nodes);
            row.to = ring ? (i + 1) % nodes : random.nextInt(nodes);
            row.cost = cost();
            row.reverse = random.nextDouble() < oneWay ? Case.NONE : row.cost;
            problem.rows.add(row);
        }
        return problem;
    }

    private int cost() {
        return random.nextInt(10);
    }

    private int node(Case problem) {
        return problem.rows.get(random.nextInt(problem.rows.size())).to;
    }

    private void maybeOpen(Case problem) {
        problem.open = random.nextInt(3) == 0;
        problem.start = random.nextInt(3) == 0 ? node(problem) : Case.NONE;
        problem.end = problem.open && random.nextBoolean() ? node(problem) : Case.NONE;
    }

    private void makeRural(Case problem) {
        problem.rows.forEach(row -> row.min = random.nextInt(5) / 3);
    }

    private void closeIntoOneWalk(Case problem) {
        int here = 0;
        for (int i = 0; i < problem.rows.size(); i++) {
            Case.Row row = problem.rows.get(i);
            int next = i == problem.rows.size() - 1 ? 0 : random.nextInt(5);
            boolean turned = random.nextInt(3) == 0;
            row.from = turned ? next : here;
            row.to = turned ? here : next;
            here = next;
        }
    }
}
