package org.arcfleet.studies.today;

import static org.arcfleet.program.TodaysRoutes.key;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.common.Spelling;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.program.Program;
import org.arcfleet.program.TodaysRoutes;
import org.arcfleet.program.read.StudyReader;
import org.arcfleet.program.rows.RowNotes;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.NumberReader;
import org.arcfleet.streets.match.StreetMatcher;
import org.arcfleet.streets.match.TravelDirection;
import org.arcfleet.streets.tracks.TrackFile;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;

/** Today's routes matched to a network's streets. A row that matches nothing is noted with its number. */
final class RouteClaims {
    /** Puts route 2 before route 10. */
    private static final Comparator<String> BY_NAME = Comparator.comparing(
                    (String name) -> name.replaceAll("\\d+", "0").toLowerCase(Locale.ROOT))
            .thenComparing(String::length)
            .thenComparing(Comparator.naturalOrder());

    /** As the department spells them. Names that differ only in their letter case are one route. */
    final List<String> routes;

    final List<RouteClaim> all = new ArrayList<>();

    private final Network network;
    private final TodaysRoutes today;
    private final RowNotes notes = new RowNotes();
    private final Map<String, Integer> routeByKey = new HashMap<>();
    private final Map<Integer, String> vehicles = new HashMap<>();

    RouteClaims(Network network, Program program, TodaysRoutes today) {
        TrackFile tracks = today.tracks();
        List<TodaysRoutes.RouteRow> rows = tracks == null
                ? today.rows()
                : TrackedRoutes.rowsOf(tracks, new ProgramStreets(network, program), today.place());
        this.network = network;
        this.today = today;
        String attribute = today.attribute();
        String field = attribute == null ? null : field(attribute);
        routes = named(
                field == null
                        ? rows.stream().map(TodaysRoutes.RouteRow::route)
                        : network.segments().stream().flatMap(segment -> routesOf(segment, field)));
        if (field == null) {
            var matcher = new StreetMatcher(network);
            rows.stream()
                    .filter(row -> routeByKey.containsKey(key(row.route())))
                    .forEach(row -> match(row, matcher));
        } else {
            String order = today.orderAttribute();
            claimByAttribute(field, order == null ? null : field(order));
        }
    }

    /** The vehicle that the route's rows name first, or an empty text. */
    String vehicleOf(int route) {
        return vehicles.getOrDefault(route, "");
    }

    List<String> warnings() {
        return notes.warnings();
    }

    private List<String> named(Stream<String> mentions) {
        Map<String, String> spellings = new HashMap<>();
        mentions.filter(name -> !today.except().contains(key(name)))
                .forEach(name -> spellings.putIfAbsent(key(name), TodaysRoutes.plain(name)));
        if (spellings.size() > StudyReader.MAX_FLEET) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "%s: these are %,d routes, and the limit is %d. Is it the field that names the route?",
                    today.place(),
                    spellings.size(),
                    StudyReader.MAX_FLEET));
        }
        List<String> names = spellings.values().stream().sorted(BY_NAME).toList();
        names.forEach(name -> routeByKey.put(key(name), routeByKey.size()));
        return names;
    }

    /** An attribute lists several routes with semicolons between them. */
    private static Stream<String> routesOf(Segment segment, String field) {
        return segment.rows()
                .flatMap(row ->
                        Stream.of(row.attributes().getOrDefault(field, "").split(";", -1)))
                .map(String::strip)
                .distinct()
                .filter(name -> !name.isEmpty());
    }

    /** The attribute as the network spells it. */
    private String field(String name) {
        Set<String> fields = network.segments().stream()
                .flatMap(Segment::rows)
                .flatMap(row -> row.attributes().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        return fields.contains(name)
                ? name
                : fields.stream()
                        .filter(field -> Layer.key(field).equals(Layer.key(name)))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(today.place() + ": no street has the attribute \""
                                + name + "\"."
                                + (fields.isEmpty()
                                        ? ""
                                        : " Did you mean \"" + Spelling.nearest(name, fields) + "\"?")));
    }

    private void claimByAttribute(String field, @Nullable String orderField) {
        for (int index = 0; index < network.segments().size(); index++) {
            Segment segment = network.segments().get(index);
            List<Arc> arcs = Stream.of(new Arc(index, true), new Arc(index, false))
                    .filter(network::allows)
                    .toList();
            for (String name : routesOf(segment, field).toList()) {
                Integer route = routeByKey.get(key(name));
                if (route != null && !arcs.isEmpty()) {
                    all.add(new RouteClaim(route, arcs, order(segment, orderField), null, true, false));
                }
            }
        }
    }

    private @Nullable Double order(Segment segment, @Nullable String field) {
        String text = field == null
                ? ""
                : segment.attributes().getOrDefault(field, "").strip();
        Double order = text.isEmpty() ? null : NumberReader.ifPlain(text);
        if (order == null && !text.isEmpty()) {
            throw new BadInputException(today.place() + ": " + field + " is \"" + MessageWords.brief(text)
                    + "\" on the segment " + segment.id() + ", which is not a number.");
        }
        return order;
    }

    private void match(TodaysRoutes.RouteRow row, StreetMatcher matcher) {
        int route = routeByKey.getOrDefault(key(row.route()), 0);
        if (!row.vehicle().isEmpty()) {
            vehicles.putIfAbsent(route, TodaysRoutes.plain(row.vehicle()));
        }
        for (StreetReference given : row.where()) {
            Optional<StreetReference> unswapped = matcher.unswapped(given);
            StreetReference where = unswapped.orElse(given);
            Set<Arc> arcs = matcher.arcs(where, row.direction());
            if (arcs.isEmpty() && row.direction() != TravelDirection.BOTH) {
                arcs = matcher.arcs(where, TravelDirection.BOTH);
                if (!arcs.isEmpty()) {
                    notes.add(row.origin(), "The street cannot be driven in that direction, which was passed over.");
                }
            }
            if (!arcs.isEmpty()) {
                unswapped.ifPresent(unused -> notes.add(
                        row.origin(), "Longitude and latitude are swapped, and were read the other way round."));
                all.add(new RouteClaim(
                        route, List.copyOf(arcs), row.order(), areaOf(where), row.serves(), row.reloads()));
                return;
            }
        }
        StreetReference first = row.where().get(0);
        notes.add(
                row.origin(),
                first instanceof StreetReference.Street
                        ? String.join(" ", matcher.explain(first, TravelDirection.BOTH))
                        : first instanceof StreetReference.Shape ? "No street matches." : "No segment has that id.");
    }

    private static @Nullable Geometry areaOf(StreetReference where) {
        if (where instanceof StreetReference.Shape shape && shape.geometry().getDimension() == 2) {
            return shape.geometry().isValid() ? shape.geometry() : GeometryFixer.fix(shape.geometry());
        }
        return null;
    }
}
