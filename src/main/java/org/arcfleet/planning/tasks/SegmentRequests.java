package org.arcfleet.planning.tasks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.arcfleet.events.ServiceWindow;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.program.ServicePoint;
import org.arcfleet.solver.model.TimeWindows;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.match.StreetMatcher;
import org.jspecify.annotations.Nullable;

/** What demand events and service points ask of each segment, beyond the program's rules. */
final class SegmentRequests {

    private final Map<Integer, Request> bySegment = new HashMap<>();
    private final List<ServicePoint> strays = new ArrayList<>();

    /** The requests on one segment. */
    static final class Request {
        boolean demanded;

        /** Whether some of that is for the street's own days, and whether some is due whatever the calendar says. */
        boolean recurs;

        boolean overridesDays;
        double quantity;

        @Nullable
        Integer priority;

        final List<TimeWindows> windows = new ArrayList<>();
        final List<ServicePoint> right = new ArrayList<>();
        final List<ServicePoint> left = new ArrayList<>();

        List<ServicePoint> points() {
            return Stream.concat(right.stream(), left.stream()).toList();
        }

        List<ServicePoint> pointsOf(StreetPass pass) {
            List<ServicePoint> points = new ArrayList<>(pass.right() ? right : List.of());
            points.addAll(pass.left() ? left : List.of());
            return points;
        }

        static Duration time(List<ServicePoint> points) {
            return points.stream().map(ServicePoint::time).reduce(Duration.ZERO, Duration::plus);
        }
    }

    /** A shape means a street and also the sidewalk beside it. Of those, the demand is on the kind that the program works on. */
    void addDemand(Conditions.Demand demand, ProgramStreets streets, Horizon horizon) {
        Network network = streets.network();
        List<Integer> ofItsKind = demand.segments().stream()
                .filter(segment -> network.segments().get(segment).isFootway()
                        == streets.program().preset().usesFootways())
                .toList();
        List<Integer> segments = ofItsKind.isEmpty() ? demand.segments() : ofItsKind;
        ServiceWindow window = demand.window();
        if (!demand.holdsDuring(horizon)) {
            return;
        }
        double metres = segments.stream()
                .mapToDouble(segment -> weight(network, segment))
                .sum();
        for (int segment : segments) {
            Request request = bySegment.computeIfAbsent(segment, unused -> new Request());
            request.demanded = true;
            boolean regular = demand.recurring() && demand.date() == null && window == null;
            request.recurs |= regular;
            request.overridesDays |= !regular;
            request.quantity += demand.quantity() * weight(network, segment) / metres;
            Integer priority = demand.priority();
            if (priority != null && (request.priority == null || priority < request.priority)) {
                request.priority = priority;
            }
            if (window != null) {
                request.windows.add(horizon.hours(window.from(), window.until()));
            }
        }
    }

    private static double weight(Network network, int segment) {
        return Math.max(1, network.segments().get(segment).metres());
    }

    void addPoint(ServicePoint point, StreetSelection selection) {
        StreetMatcher.Curb curb = selection.curbOf(point);
        if (curb == null) {
            strays.add(point);
        } else {
            Request request = bySegment.computeIfAbsent(curb.segment(), unused -> new Request());
            (curb.right() ? request.right : request.left).add(point);
        }
    }

    /** Gives how many segments have lost their requests. */
    int dropWhere(IntPredicate test) {
        int before = bySegment.size();
        bySegment.keySet().removeIf(test::test);
        return before - bySegment.size();
    }

    @Nullable
    Request on(int segment) {
        return bySegment.get(segment);
    }

    /** The service points that are near no street. */
    List<ServicePoint> strays() {
        return strays;
    }
}
