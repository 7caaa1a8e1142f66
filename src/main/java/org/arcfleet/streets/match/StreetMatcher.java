package org.arcfleet.streets.match;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.StreetReference;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/**
 * Finds the streets that a {@link StreetReference} means in one network. Build it once; threads may share it.
 *
 * <p>A point means the nearest segment within 50 m. A line means the segments that it runs along, within 20 m, and not
 * those that cross it. A polygon means the segments inside it. Lines of over 500 km in all are bad input.
 */
public final class StreetMatcher {
    private static final int MOST_NAMED = 5;
    private static final int MAX_TRACED_POINTS = 5;
    private static final double MAX_TRACED_METRES = 20_000;
    private static final double VEHICLE_REACH_METRES = 200;
    private static final double METRES_PER_DEGREE_OF_TURN = 0.3;
    private static final AffineTransformation SWAP = new AffineTransformation(0, 1, 0, 1, 0, 0);

    private final Network network;
    private final SegmentIndex index;
    /** A shape is held against these apart, so that a sidewalk never takes the closure of its street. */
    private final SegmentIndex footways;

    private final StreetNames names;
    private final AddressBook addresses;
    private final Map<String, List<Integer>> bySourceId = new HashMap<>();

    public StreetMatcher(Network network) {
        this.network = network;
        footways = new SegmentIndex(network, true);
        var streets = new SegmentIndex(network, false);
        index = streets.isEmpty() ? footways : streets;
        names = new StreetNames(network);
        addresses = new AddressBook(network, names, index);
        for (int segment = 0; segment < network.segments().size(); segment++) {
            for (Segment.SourceRow row : network.segments().get(segment).rows().toList()) {
                bySourceId
                        .computeIfAbsent(row.sourceId(), unused -> new ArrayList<>(2))
                        .add(segment);
            }
        }
    }

    /** Indices in the network, in rising order. */
    public List<Integer> segments(StreetReference where) {
        return arcs(where, TravelDirection.BOTH).stream()
                .map(Arc::segment)
                .distinct()
                .toList();
    }

    /** The arcs that carry this traffic, in the network's order. A forbidden direction is never among them. */
    public Set<Arc> arcs(StreetReference where, TravelDirection direction) {
        Collection<Arc> arcs = where instanceof StreetReference.Shape shape
                ? Stream.of(index, footways)
                        .filter(each -> !each.isEmpty())
                        .flatMap(each -> new ShapeMatch(network, each, shape.geometry(), direction).arcs().stream())
                        .toList()
                : where instanceof StreetReference.Between between
                        ? new StretchBetween(network, names, between).arcs(direction)
                        : keys(where).stream()
                                .distinct()
                                .flatMap(key -> lookUp(where, key).stream())
                                .flatMap(segment -> direction.arcsOf(network, segment).stream())
                                .toList();
        return Collections.unmodifiableSet(new LinkedHashSet<>(
                arcs.stream().sorted(Comparator.comparingInt(Arc::index)).toList()));
    }

    /**
     * A line through these points that keeps to the streets. Points are joined straight, unless they are few and that would leave the streets.
     *
     * @param street the name of the street that they are said to lie on, or empty
     */
    public List<LonLat> alongStreets(List<LonLat> points, String street) {
        List<LonLat> line = new ArrayList<>(points.subList(0, 1));
        for (int i = 1; i < points.size(); i++) {
            List<LonLat> straight = points.subList(i - 1, i + 1);
            double metres = straight.get(0).metresTo(straight.get(1));
            if (points.size() <= MAX_TRACED_POINTS
                    && metres > 0
                    && metres < MAX_TRACED_METRES
                    && new LineMatch(network, index, straight, TravelDirection.BOTH).missedMetres() > 0) {
                line.addAll(new StreetTracing(network, index, street).between(straight.get(0), straight.get(1)));
            }
            line.add(points.get(i));
        }
        return line;
    }

    /** The arc that a vehicle at this place is most likely on, or null if no street is near. */
    public @Nullable Arc arcAt(LonLat place, @Nullable Double heading) {
        Arc best = null;
        double least = Double.MAX_VALUE;
        for (SegmentIndex.NearSegment near : index.around(place, VEHICLE_REACH_METRES)) {
            for (Arc arc : TravelDirection.BOTH.arcsOf(network, near.segment())) {
                double turn = heading == null
                        ? 0
                        : Math.abs(Math.IEEEremainder(near.bearing() + (arc.forward() ? 0 : 180) - heading, 360));
                double misfit = near.metres() + METRES_PER_DEGREE_OF_TURN * turn;
                best = misfit < least ? arc : best;
                least = Math.min(misfit, least);
            }
        }
        return best;
    }

    /** One side of a segment, as seen going forward along it. */
    public record Curb(int segment, boolean right) {}

    /** The curb that a bin or an address stands at, or null if none is within reach. Motorways and ramps have none. */
    public @Nullable Curb curbOf(LonLat place, double reachMetres) {
        return Stream.of(index, footways)
                .flatMap(each -> each.around(place, reachMetres).stream())
                .filter(near -> {
                    Segment segment = network.segments().get(near.segment());
                    return segment.roadClass() != RoadClass.MOTORWAY && segment.form() != Segment.Form.RAMP;
                })
                .map(near -> new Curb(near.segment(), near.placeOnRight()))
                .findFirst()
                .orElse(null);
    }

    /** The segments within a distance: the streets, nearest first, and then the footways. */
    public List<Integer> near(LonLat place, double metres) {
        return Stream.of(index, footways)
                .flatMap(each -> each.around(place, metres).stream())
                .map(SegmentIndex.NearSegment::segment)
                .distinct()
                .toList();
    }

    /** The names that hold a text, however it is abbreviated; those that begin with it first. */
    public List<String> streetsNamedLike(String text) {
        return names.containing(text);
    }

    public AddressBook addresses() {
        return addresses;
    }

    /** The same with longitude and latitude exchanged, if only that lies in the network's area. */
    public Optional<StreetReference> unswapped(StreetReference where) {
        return where instanceof StreetReference.Shape shape && !index.covers(shape.geometry())
                ? Optional.of(SWAP.transform(shape.geometry()))
                        .filter(index::covers)
                        .map(StreetReference.Shape::new)
                : Optional.empty();
    }

    /** Sentences that say why all or part of {@code where} matches nothing. None when all of it matches. */
    public List<String> explain(StreetReference where, TravelDirection direction) {
        List<String> problems = where instanceof StreetReference.Shape shape
                ? explainShape(shape.geometry())
                : where instanceof StreetReference.Between between
                        ? new StretchBetween(network, names, between).problems()
                        : explainKeys(where);
        if (problems.isEmpty() && arcs(where, direction).isEmpty()) {
            return List.of("These streets carry no " + direction.word() + " traffic.");
        }
        return problems;
    }

    private List<String> explainShape(Geometry geometry) {
        var match = new ShapeMatch(network, index, geometry, TravelDirection.BOTH);
        if (unswapped(new StreetReference.Shape(geometry)).isPresent()) {
            return List.of("The geometry lies outside the network. Longitude and latitude seem to be swapped:"
                    + " GeoJSON puts longitude first.");
        }
        if (match.arcs().isEmpty() && !footways.isEmpty()) {
            match = new ShapeMatch(network, footways, geometry, TravelDirection.BOTH);
        }
        return shortened(match.problems(), more -> more + " more parts of the geometry do not match.");
    }

    private List<String> explainKeys(StreetReference where) {
        List<String> unknown = keys(where).stream()
                .distinct()
                .filter(key -> lookUp(where, key).isEmpty())
                .toList();
        if (unknown.isEmpty()) {
            return keys(where).isEmpty() ? List.of("The list of ids is empty.") : List.of();
        }
        if (where instanceof StreetReference.Street street) {
            return List.of(names.whyUnknown(street.name()));
        }
        if (where instanceof StreetReference.Address address) {
            return List.of(addresses.whyUnknown(address.text()));
        }
        return List.of("No segment has the " + (where instanceof StreetReference.SourceIds ? "source id " : "id ")
                + String.join(", ", shortened(unknown, more -> "or " + more + " others")) + ".");
    }

    private static List<String> shortened(List<String> all, Function<Integer, String> rest) {
        if (all.size() <= MOST_NAMED) {
            return all;
        }
        List<String> some = new ArrayList<>(all.subList(0, MOST_NAMED));
        some.add(rest.apply(all.size() - MOST_NAMED));
        return some;
    }

    /** The ids or the name that {@code where} holds. */
    private static List<String> keys(StreetReference where) {
        if (where instanceof StreetReference.Segments segments) {
            return segments.ids();
        }
        if (where instanceof StreetReference.Address address) {
            return List.of(address.text());
        }
        return where instanceof StreetReference.SourceIds sources
                ? sources.ids()
                : List.of(((StreetReference.Street) where).name());
    }

    private List<Integer> lookUp(StreetReference where, String key) {
        if (where instanceof StreetReference.Segments) {
            return network.heirsOf(key);
        }
        if (where instanceof StreetReference.SourceIds) {
            // Findings, and openstreetmap.org, write a way's id like this.
            return bySourceId.getOrDefault(key.startsWith("way/") ? key.substring("way/".length()) : key, List.of());
        }
        return where instanceof StreetReference.Address
                ? addresses.find(key).map(AddressBook.FoundAddress::segment).stream()
                        .toList()
                : names.segments(key);
    }
}
