package org.arcfleet.planning.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One vehicle's work over all its shifts, or what is left of it. It has at least one step.
 *
 * @param past null for a route that begins at the depot
 * @param stranded whether it ends short of its site, since closures leave no way there
 */
public record Route(
        String vehicle,
        List<Step> steps,
        List<Direction> directions,
        @Nullable Past past,
        boolean stranded) {
    /** More than the longest turn restriction spans. */
    private static final int REMEMBERED_SEGMENTS = 8;

    /**
     * What of the route so far bears on the rest.
     *
     * @param driven the last few segments, in order
     * @param rested whether the crew has had its break
     * @param product what the trip carries
     * @param reloads how often it has reloaded since it set out
     */
    public record Past(
            List<Driven> driven,
            double load,
            boolean rested,
            @Nullable String product,
            int reloads) {
        public static final Past NONE = new Past(List.of(), 0, false, null, 0);
    }

    /** A segment in one direction. */
    public record Driven(String segment, boolean forward) {}

    /** A whole route. */
    public Route(String vehicle, List<Step> steps, List<Direction> directions) {
        this(vehicle, steps, directions, null, false);
    }

    /** What is left from the step at this index on. Its directions begin with the one that is under way. */
    public Route from(int first) {
        if (first == 0) {
            return this;
        }
        int underWay = 0;
        while (underWay + 1 < directions.size() && directions.get(underWay + 1).step() <= first) {
            underWay++;
        }
        return new Route(
                vehicle,
                steps.subList(first, steps.size()),
                directions.stream()
                        .skip(underWay)
                        .map(line -> line.at(Math.max(0, line.step() - first)))
                        .toList(),
                before(first),
                stranded);
    }

    /** The indices of the steps with which a fresh crew begins, apart from the first step. */
    public int[] shiftSteps() {
        return IntStream.range(1, steps.size())
                .filter(index ->
                        steps.get(index).shift() != steps.get(index - 1).shift())
                .toArray();
    }

    /** The steps from one index up to another, with directions that end there. */
    public Route between(int first, int end) {
        if (end == steps.size()) {
            return from(first);
        }
        List<Direction> lines = new ArrayList<>(
                directions.stream().filter(line -> line.step() < end).toList());
        lines.add(directions.get(directions.size() - 1).at(end));
        return new Route(vehicle, steps.subList(0, end), lines, past, false).from(first);
    }

    /** The past of the step at this index. */
    public Past before(int index) {
        Past earlier = past == null ? Past.NONE : past;
        List<Driven> driven = new ArrayList<>(earlier.driven());
        boolean rested = earlier.rested();
        String product = earlier.product();
        int reloads = earlier.reloads();
        for (Step step : steps.subList(0, index)) {
            String segment = step.segment();
            product = step.action() == Step.Action.SERVE || step.action() == Step.Action.RELOAD
                    ? step.product()
                    : product;
            if (segment != null && !step.onFoot()) {
                driven.add(new Driven(segment, step.forward()));
            }
            reloads += step.action() == Step.Action.RELOAD && !driven.isEmpty() ? 1 : 0;
            rested = step.action() == Step.Action.BREAK || (rested && step.action() != Step.Action.CHANGEOVER);
        }
        return new Past(
                List.copyOf(driven.subList(Math.max(0, driven.size() - REMEMBERED_SEGMENTS), driven.size())),
                index == 0 ? earlier.load() : steps.get(index - 1).load(),
                rested,
                product,
                reloads);
    }
}
