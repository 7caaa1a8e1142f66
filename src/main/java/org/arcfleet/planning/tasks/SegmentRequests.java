package org.arcfleet.planning.tasks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.arcfleet.events.ServiceWindow;
import org.arcfleet.planning.conditions.Conditions;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.program.ServicePoint;
import org.arcfleet.program.rows.RowOrigin;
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

    void addDemand(Conditions.Demand demand, Network network, Horizon horizon) {
        ServiceWindow window = demand.window();
        if (!demand.holdsDuring(horizon)) {
            return;
        }
        double metres = demand.segments().stream()
                .mapToDouble(segment -> weight(network, segment))
                .sum();
        for (int segment : demand.segments()) {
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
        StreetMatcher.Curb curb = selection.matcher().curbOf(point.at(), point.reachMetres());
        RowOrigin origin = point.origin();
        if (curb == null && origin != null) {
            curb = selection.matcher().curbOf(point.at().swapped(), point.reachMetres());
            selection.notes.add(
                    origin,
                    curb == null
                            ? String.format(Locale.ROOT, "No street is within %.0f m.", point.reachMetres())
                            : StreetSelection.SWAPPED);
        }
        if (curb == null) {
            strays.add(point);
        } else {
            Request request = bySegment.computeIfAbsent(curb.segment(), unused -> new Request());
            (curb.right() ? request.right : request.left).add(point);
        }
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
