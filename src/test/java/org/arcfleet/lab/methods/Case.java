package org.arcfleet.lab.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.lab.formats.SolveAnswer;

/** A small problem, with a brute force and a check of answers that know only the rules of a walk. */
final class Case {
    static final int NONE = -1;
    static final int CHANGE = 12;

    final List<Row> rows = new ArrayList<>();
    final List<Integer> visits = new ArrayList<>();
    int start = NONE;
    int end = NONE;
    boolean open;
    boolean strict;

    /** A link. From the time {@link #CHANGE} on, it costs {@code later} both ways. */
    static final class Row {
        int from;
        int to;
        int cost;
        int reverse = NONE;
        int min = 1;
        int max = NONE;
        int priority = 1;
        int deadline = NONE;
        int later = NONE;

        long takes(boolean forward, long time) {
            return later != NONE && time >= CHANGE ? later : forward ? cost : reverse;
        }
    }

    /** Drives are counted only as far as a limit depends on them. */
    private record State(int node, List<Integer> drives, Set<Integer> visited) {}

    private record Label(State state, long time) {}

    String csv() {
        return rows.stream()
                .map(row -> IntStream.of(
                                        row.from,
                                        row.to,
                                        row.cost,
                                        row.reverse,
                                        row.min,
                                        row.max,
                                        row.priority,
                                        row.deadline,
                                        row.later,
                                        row.later)
                                .mapToObj(number -> number == NONE ? "" : String.valueOf(number))
                                .collect(Collectors.joining(","))
                        + "," + (row.reverse == NONE))
                .collect(Collectors.joining(
                        "\n",
                        "from,to,cost,reverse_cost,min,max,priority,deadline,cost@12,reverse_cost@12,directed\n",
                        "\n"));
    }

    TourTerms terms() {
        return new TourTerms(
                open,
                name(start),
                name(end),
                visits.stream().map(String::valueOf).toList(),
                null,
                strict,
                false);
    }

    private static String name(int node) {
        return node == NONE ? null : String.valueOf(node);
    }

    /** The earliest end of any walk that keeps the rules. */
    OptionalLong optimum() {
        return rows.stream()
                .flatMapToInt(row -> IntStream.of(row.from, row.to))
                .distinct()
                .filter(node -> start == NONE || node == start)
                .mapToObj(this::optimumFrom)
                .flatMapToLong(OptionalLong::stream)
                .min();
    }

    private OptionalLong optimumFrom(int first) {
        var queue = new PriorityQueue<Label>(Comparator.comparingLong(Label::time));
        Set<State> done = new HashSet<>();
        queue.add(new Label(beginning(first), 0));
        while (!queue.isEmpty()) {
            Label label = queue.poll();
            if (isComplete(label.state(), first)) {
                return OptionalLong.of(label.time());
            }
            if (done.add(label.state())) {
                for (int way = 0; way < 2 * rows.size(); way++) {
                    for (long leaves : new long[] {label.time(), Math.max(label.time(), CHANGE)}) {
                        Label next = drive(label.state(), way / 2, way % 2 == 0, leaves);
                        if (next != null) {
                            queue.add(next);
                        }
                    }
                }
            }
        }
        return OptionalLong.empty();
    }

    private State beginning(int node) {
        return new State(node, rows.stream().map(row -> 0).toList(), visits.contains(node) ? Set.of(node) : Set.of());
    }

    private boolean isComplete(State state, int first) {
        return IntStream.range(0, rows.size()).allMatch(link -> state.drives().get(link) >= rows.get(link).min)
                && state.visited().containsAll(visits)
                && (open ? end == NONE || state.node() == end : state.node() == first);
    }

    /** Null if the rules forbid it. */
    private Label drive(State state, int link, boolean forward, long leaves) {
        Row row = rows.get(link);
        int count = state.drives().get(link);
        boolean early = row.min > 0
                && IntStream.range(0, rows.size())
                        .anyMatch(other -> rows.get(other).priority < row.priority
                                && state.drives().get(other) < rows.get(other).min);
        long arrives = leaves + row.takes(forward, leaves);
        if (state.node() != (forward ? row.from : row.to)
                || (!forward && row.reverse == NONE)
                || count == row.max
                || (early && strict)
                || (!early && count < row.min && row.deadline != NONE && arrives > row.deadline)) {
            return null;
        }
        List<Integer> drives = new ArrayList<>(state.drives());
        drives.set(link, early ? count : Math.min(count + 1, Math.max(row.min, row.max)));
        int next = forward ? row.to : row.from;
        Set<Integer> visited = new HashSet<>(state.visited());
        if (visits.contains(next)) {
            visited.add(next);
        }
        return new Label(new State(next, drives, visited), arrives);
    }

    /** Walks the answer by the rules, and gives its cost. */
    long walk(SolveAnswer answer) {
        List<SolveAnswer.AnswerStep> steps =
                answer.routes().isEmpty() ? List.of() : answer.routes().get(0);
        assertThat(answer.routes()).hasSizeLessThan(2);
        int first = start != NONE
                ? start
                : steps.isEmpty()
                        ? end
                        : Integer.parseInt(
                                steps.get(0) instanceof SolveAnswer.LinkStep step
                                        ? step.from()
                                        : ((SolveAnswer.NodeStep) steps.get(0)).node());
        var label = new Label(beginning(first), 0);
        List<Integer> served = new ArrayList<>();
        for (SolveAnswer.AnswerStep each : steps) {
            if (each instanceof SolveAnswer.LinkStep step) {
                long leaves = step.timing() == null
                        ? label.time()
                        : step.timing().depart().longValueExact();
                assertThat(leaves).isGreaterThanOrEqualTo(label.time());
                label = drive(label.state(), step.link(), step.forward(), leaves);
                assertThat(label).as("%s in %s", step, this).isNotNull();
                assertThat(step.to()).isEqualTo(name(label.state().node()));
                if (step.serve()) {
                    served.add(step.link());
                }
            }
        }
        assertThat(isComplete(label.state(), first))
                .as("%s completes %s", answer, this)
                .isTrue();
        assertThat(served)
                .isSortedAccordingTo(Comparator.comparingInt(link -> rows.get(link).priority))
                .containsExactlyInAnyOrderElementsOf(IntStream.range(0, rows.size())
                        .filter(link -> rows.get(link).min > 0)
                        .boxed()
                        .toList());
        assertThat(answer.cost().longValueExact()).as("the cost of %s", this).isEqualTo(label.time());
        return label.time();
    }

    @Override
    public String toString() {
        return terms() + "\n" + csv();
    }
}
