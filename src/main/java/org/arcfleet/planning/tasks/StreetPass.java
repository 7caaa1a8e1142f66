package org.arcfleet.planning.tasks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arcfleet.planning.tasks.TaskKey.PassDirection;
import org.arcfleet.program.ServiceRule;
import org.arcfleet.program.Side;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/**
 * One of the drives that serving a segment takes.
 *
 * @param lane which lane of its direction, from 0
 * @param right whether it takes in the service points on the right of the segment's forward direction
 * @param left likewise for the left
 * @param onlyForPoints whether it is made only for service points: the inner curb of a roundabout or a ramp
 */
public record StreetPass(
        List<Arc> arcs, @Nullable Side side, int lane, boolean right, boolean left, boolean onlyForPoints) {
    private static final int MAX_LANES = 8;
    private static final Pattern WIDTH = Pattern.compile("\\s*(\\d{1,3}(?:[.,]\\d+)?)\\s*('|ft|feet)?");
    private static final double METRES_PER_FOOT = 0.3048;

    /** Troughs are served from the side {@code arm}. With a {@code laneWidth}, lanes that the map does not count follow from the width. */
    static List<StreetPass> of(
            Network network,
            int segment,
            ServiceRule.Passes passes,
            DrivingSide traffic,
            Side arm,
            @Nullable Double laneWidth) {
        List<Arc> either = List.of(new Arc(segment, true), new Arc(segment, false));
        List<Arc> legal = either.stream().filter(network::allows).toList();
        return switch (passes) {
            case ONCE -> List.of(new StreetPass(legal, null, 0, true, true, false));
            case BOTH_CURBS -> List.of(new StreetPass(legal, Side.BOTH, 0, true, true, false));
            case DIRECTION, LANE -> lanes(network, legal, passes == ServiceRule.Passes.LANE, traffic, laneWidth);
            case CURB -> List.of(curb(network, legal, true, traffic), curb(network, legal, false, traffic));
            case TROUGH -> {
                DrivingSide beside = arm == Side.RIGHT ? DrivingSide.RIGHT : DrivingSide.LEFT;
                yield List.of(curb(network, legal, true, beside), curb(network, legal, false, beside));
            }
            // A walker has the houses on one hand all the way, and comes back along the other side.
            case EACH_SIDE ->
                Stream.of(true, false)
                        .map(right -> new StreetPass(
                                List.of(new Arc(segment, right == (traffic == DrivingSide.RIGHT))),
                                right ? Side.RIGHT : Side.LEFT,
                                0,
                                right,
                                !right,
                                curb(network, legal, right, traffic).onlyForPoints()))
                        .toList();
            case ZIGZAG -> List.of(new StreetPass(either, Side.BOTH, 0, true, true, false));
        };
    }

    /** Whether the rules of the right side hold for it. */
    boolean goesByRight() {
        return right || !left;
    }

    public TaskKey.Course course() {
        PassDirection direction = arcs.size() != 1
                ? PassDirection.EITHER
                : arcs.get(0).forward() ? PassDirection.FORWARD : PassDirection.BACKWARD;
        return new TaskKey.Course(direction, side, lane);
    }

    /** On a two-way street a curb is served with the traffic beside it, and so always on the driving side. */
    private static StreetPass curb(Network network, List<Arc> legal, boolean right, DrivingSide traffic) {
        boolean keepsRight = traffic == DrivingSide.RIGHT;
        Arc arc = legal.size() == 1 ? legal.get(0) : new Arc(legal.get(0).segment(), right == keepsRight);
        boolean onDriversRight = right == arc.forward();
        boolean inner = onDriversRight != keepsRight && network.segment(arc).form() != Segment.Form.STREET;
        return new StreetPass(List.of(arc), onDriversRight ? Side.RIGHT : Side.LEFT, 0, right, !right, inner);
    }

    private static List<StreetPass> lanes(
            Network network, List<Arc> legal, boolean eachLane, DrivingSide traffic, @Nullable Double laneWidth) {
        List<StreetPass> passes = new ArrayList<>();
        boolean oneWay = legal.size() == 1;
        for (Arc arc : legal) {
            boolean besideRight = arc.forward() == (traffic == DrivingSide.RIGHT);
            passes.add(new StreetPass(List.of(arc), null, 0, oneWay || besideRight, oneWay || !besideRight, false));
            for (int lane = 1;
                    eachLane && lane < laneCount(network.segment(arc), arc.forward(), oneWay, laneWidth);
                    lane++) {
                passes.add(new StreetPass(List.of(arc), null, lane, false, false, false));
            }
        }
        return passes;
    }

    /** A middle lane that belongs to neither direction is served going forward. */
    private static int laneCount(Segment segment, boolean forward, boolean oneWay, @Nullable Double laneWidth) {
        int total = count(segment, "lanes");
        int own = count(segment, forward ? "lanes:forward" : "lanes:backward");
        int other = count(segment, forward ? "lanes:backward" : "lanes:forward");
        if (laneWidth != null && total + own + other == 0) {
            total = (int) Math.round(width(segment) / laneWidth);
        }
        int lanes;
        if (oneWay) {
            lanes = Math.max(total, own);
        } else if (own > 0) {
            lanes = forward && other > 0 ? Math.max(own, total - other) : own;
        } else {
            lanes = other > 0 ? total - other : (total + (forward ? 1 : 0)) / 2;
        }
        return Math.min(MAX_LANES, lanes);
    }

    /** In metres if it names a unit, and otherwise as the map has it. Zero if there is none. */
    private static double width(Segment segment) {
        Matcher width = WIDTH.matcher(segment.attributes().entrySet().stream()
                .filter(field -> field.getKey().equalsIgnoreCase("width"))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(""));
        return width.lookingAt()
                ? Double.parseDouble(width.group(1).replace(',', '.')) * (width.group(2) == null ? 1 : METRES_PER_FOOT)
                : 0;
    }

    /** The first of several values, such as 2;3. Zero if there is none. */
    private static int count(Segment segment, String key) {
        String digits = segment.attributes().getOrDefault(key, "").strip().replaceFirst("(?s)\\D.*", "");
        return digits.isEmpty() || digits.length() > 2 ? 0 : Integer.parseInt(digits);
    }
}
