package org.arcfleet.studies.today;

import java.util.List;
import org.arcfleet.streets.Arc;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * What one row, or one street's attribute, says that a route of today drives.
 *
 * @param route its index among today's routes
 * @param arcs in both directions, unless the row states one
 * @param area the row's polygon, if it is one
 * @param serves false if the route only drives through
 * @param reloads whether a reload follows it
 */
record RouteClaim(
        int route,
        List<Arc> arcs,
        @Nullable Double order,
        @Nullable Geometry area,
        boolean serves,
        boolean reloads) {

    List<Integer> segments() {
        return arcs.stream().map(Arc::segment).distinct().toList();
    }
}
