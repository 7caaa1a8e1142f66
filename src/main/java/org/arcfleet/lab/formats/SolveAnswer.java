package org.arcfleet.lab.formats;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A solution in the terms of its file.
 *
 * @param lowerBound null if the method gives none
 * @param days for each route its day, from 1; empty unless the problem is periodic
 */
public record SolveAnswer(
        BigDecimal cost,
        @Nullable BigDecimal lowerBound,
        String method,
        List<List<AnswerStep>> routes,
        List<Integer> days) {
    /** The node at which a route begins and ends. */
    public static String startOf(List<AnswerStep> route) {
        return route.get(0) instanceof LinkStep first ? first.from() : ((NodeStep) route.get(0)).node();
    }

    /** The most routes on any one day. */
    public long fleetSize() {
        return days.stream().collect(Collectors.groupingBy(day -> day, Collectors.counting())).values().stream()
                .reduce(0L, Math::max);
    }

    /** A link driven, or a node served. */
    public sealed interface AnswerStep {
        @Nullable
        Timing timing();

        /** How much of the demand it serves; null unless it serves and demands may be split. */
        @Nullable
        BigDecimal amount();

        AnswerStep serving(BigDecimal share);
    }

    /**
     * A link driven.
     *
     * @param link counts the file's link rows from 0
     * @param timing null unless the problem has windows, deadlines or times that change
     */
    public record LinkStep(
            int link,
            boolean forward,
            String from,
            String to,
            boolean serve,
            @Nullable Timing timing,
            @Nullable BigDecimal amount)
            implements AnswerStep {

        @Override
        public LinkStep serving(BigDecimal share) {
            return new LinkStep(link, forward, from, to, serve, timing, share);
        }

        public LinkStep timed(BigDecimal depart, BigDecimal arrive) {
            return new LinkStep(link, forward, from, to, serve, new Timing(depart, arrive), amount);
        }
    }

    /** When a step begins and ends. */
    public record Timing(BigDecimal depart, BigDecimal arrive) {}

    /**
     * A stop at a required node.
     *
     * @param timing null unless the problem has windows
     */
    public record NodeStep(
            String node, @Nullable Timing timing, @Nullable BigDecimal amount) implements AnswerStep {
        public NodeStep(String node) {
            this(node, null, null);
        }

        @Override
        public NodeStep serving(BigDecimal share) {
            return new NodeStep(node, timing, share);
        }

        NodeStep timed(BigDecimal time) {
            return new NodeStep(node, new Timing(time, time), amount);
        }
    }

    /** Whether the bound proves that nothing is cheaper. */
    public boolean isOptimal() {
        return lowerBound != null && cost.compareTo(lowerBound) == 0;
    }
}
