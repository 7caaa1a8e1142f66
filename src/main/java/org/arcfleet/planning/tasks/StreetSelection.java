package org.arcfleet.planning.tasks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.Spelling;
import org.arcfleet.program.AttributePredicate;
import org.arcfleet.program.ServicePoint;
import org.arcfleet.program.StreetSelector;
import org.arcfleet.program.Vehicle;
import org.arcfleet.program.rows.ListedDemand;
import org.arcfleet.program.rows.ListedStreets;
import org.arcfleet.program.rows.RowNotes;
import org.arcfleet.program.rows.RowOrigin;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.match.AddressBook;
import org.arcfleet.streets.match.StreetMatcher;
import org.arcfleet.streets.match.TravelDirection;
import org.jspecify.annotations.Nullable;

/** The segments that a program's selectors mean in one network. The sets that it gives must not be changed. */
public final class StreetSelection {
    static final String SWAPPED = "Longitude and latitude are swapped, and were read the other way round.";

    private final Network network;
    private final IdentityHashMap<StreetSelector, BitSet> selected = new IdentityHashMap<>();
    public final VehicleAccess access;
    private final List<String> warnings = new ArrayList<>();
    final RowNotes notes = new RowNotes();
    final StreetSides sides;
    private @Nullable StreetMatcher matcher;

    public StreetSelection(Network network) {
        this.network = network;
        sides = new StreetSides(network);
        access = new VehicleAccess(network, this::of);
    }

    public BitSet of(StreetSelector selector) {
        return selected.computeIfAbsent(selector, this::select);
    }

    /** Whether the vehicle may drive on the arc at all. */
    public boolean mayEnter(Vehicle vehicle, Arc arc) {
        return !access.barredTo(vehicle).get(arc.index());
    }

    /** Whether it may drive on the segment in some direction. */
    public boolean mayEnter(Vehicle vehicle, int segment) {
        return Stream.of(new Arc(segment, true), new Arc(segment, false))
                .anyMatch(arc -> network.allows(arc) && mayEnter(vehicle, arc));
    }

    void warn(String warning) {
        if (!warnings.contains(warning)) {
            warnings.add(warning);
        }
    }

    void noteLeftAside(int segments) {
        if (segments > 0) {
            warn(String.format(
                    Locale.ROOT,
                    "Demand or service points on %,d segment%s are not served: they lie outside the program's area, or where its vehicles may not go.",
                    segments,
                    segments == 1 ? "" : "s"));
        }
    }

    /** Whether people may walk along the segment, in either direction. */
    public static boolean isWalkable(Segment segment) {
        return segment.roadClass() != RoadClass.MOTORWAY
                && segment.roadClass() != RoadClass.TRUNK
                && !segment.isPrivate()
                && !(segment.isFootway() && "no".equals(segment.attributes().get("foot")));
    }

    public boolean mayServe(Vehicle vehicle, int segment) {
        StreetSelector serves = vehicle.type().serves();
        return serves == null || of(serves).get(segment);
    }

    /** About the selectors so far that named something which the network does not have. */
    public List<String> warnings() {
        List<String> all = new ArrayList<>(warnings);
        all.addAll(notes.warnings());
        if (sides.guesses() > 0) {
            all.add(
                    sides.guesses()
                            + " segments have no house numbers on their street. Their odd side is taken to be where most of the map has it.");
        }
        return List.copyOf(all);
    }

    public StreetMatcher matcher() {
        if (matcher == null) {
            matcher = new StreetMatcher(network);
        }
        return matcher;
    }

    /** The curb that a service point stands at. One that has none, or is written the wrong way round, is noted. */
    public StreetMatcher.@Nullable Curb curbOf(ServicePoint point) {
        LonLat at = point.at();
        RowOrigin origin = point.origin();
        if (at == null) {
            Optional<AddressBook.FoundAddress> house = matcher().addresses().find(point.address());
            if (house.isEmpty() && origin == null) {
                warnings.add(point.name() + ": " + matcher().addresses().whyUnknown(point.address()));
            } else if (house.isEmpty() && origin != null) {
                notes.add(origin, "Its address is not on the map.");
            }
            return house.map(found -> new StreetMatcher.Curb(found.segment(), found.right()))
                    .orElse(null);
        }
        StreetMatcher.Curb curb = matcher().curbOf(at, point.reachMetres());
        if (curb == null && origin != null) {
            curb = matcher().curbOf(at.swapped(), point.reachMetres());
            notes.add(
                    origin,
                    curb == null
                            ? String.format(Locale.ROOT, "No street is within %.0f m.", point.reachMetres())
                            : SWAPPED);
        }
        return curb;
    }

    /** The segments that a row means. One that means none, or is written the wrong way round, is noted. */
    List<Integer> of(ListedStreets row) {
        Optional<StreetReference> unswapped = matcher().unswapped(row.where());
        unswapped.ifPresent(unused -> notes.add(row.origin(), SWAPPED));
        StreetReference where = unswapped.orElse(row.where());
        List<Integer> segments = matcher().segments(where);
        if (segments.isEmpty()) {
            notes.add(
                    row.origin(),
                    where instanceof StreetReference.Shape
                            ? "No street matches."
                            : String.join(" ", matcher().explain(where, TravelDirection.BOTH)));
        }
        return segments;
    }

    /**
     * The tables whose ids are not those of this network, so that their streets' names count. An id fits if the network has it, on a
     * street of that name.
     */
    Set<String> tablesWithForeignIds(List<ListedDemand> rows) {
        Map<String, Integer> lead = new TreeMap<>();
        for (ListedDemand row : rows) {
            StreetReference name = row.byName();
            if (name != null) {
                List<Integer> byId = matcher().segments(row.streets().where());
                List<Integer> byName = matcher().segments(name);
                boolean fits = !byId.isEmpty() && (byName.isEmpty() || byName.contains(byId.get(0)));
                lead.merge(row.streets().origin().file(), fits ? 1 : byName.isEmpty() ? 0 : -1, Integer::sum);
            }
        }
        lead.values().removeIf(fitting -> fitting >= 0);
        lead.keySet()
                .forEach(
                        table -> warnings.add(
                                table
                                        + ": Its ids are not those of the map, so each row stands for the whole street that it names."));
        return lead.keySet();
    }

    private BitSet select(StreetSelector selector) {
        int warned = warnings.size();
        Predicate<Segment> described = described(selector);
        var segments = new BitSet();
        for (int index = 0; index < network.segments().size(); index++) {
            segments.set(index, described.test(network.segments().get(index)));
        }
        List<ListedStreets> layer = selector.layer();
        if (layer != null) {
            var within = new BitSet();
            layer.forEach(row -> of(row).forEach(within::set));
            segments.and(within);
        }
        for (List<StreetReference> places : selector.places()) {
            var within = new BitSet();
            for (StreetReference place : places) {
                matcher().segments(place).forEach(within::set);
                matcher()
                        .explain(place, TravelDirection.BOTH)
                        .forEach(problem -> warnings.add(selector.origin() + ": " + problem));
            }
            segments.and(within);
        }
        if (segments.isEmpty() && !selector.origin().isEmpty() && warnings.size() == warned) {
            warnings.add(selector.origin() + ": No street of the network matches.");
        }
        return segments;
    }

    private Predicate<Segment> described(StreetSelector selector) {
        Boolean oneWay = selector.oneWay();
        Predicate<Segment> test =
                segment -> (selector.classes().isEmpty() || selector.classes().contains(segment.roadClass()))
                        && (oneWay == null || oneWay != (segment.allows(true) && segment.allows(false)));
        Predicate<Segment.SourceRow> rowTest = row -> true;
        for (Map.Entry<String, Set<String>> attribute : selector.attributes().entrySet()) {
            String field = field(attribute.getKey(), selector.origin());
            Predicate<String> wanted = AttributePredicate.anyOf(attribute.getValue());
            rowTest = rowTest.and(row -> wanted.test(row.attributes().getOrDefault(field, "")));
        }
        // One row must meet every condition: a street that is swept on Monday morning and Tuesday night is not swept on
        // Monday night.
        Predicate<Segment.SourceRow> matches = rowTest;
        return selector.attributes().isEmpty()
                ? test
                : test.and(segment -> segment.rows().anyMatch(matches));
    }

    /** The attribute as the network spells it. */
    String field(String name, String origin) {
        if (network.segments().stream().anyMatch(segment -> segment.attributes().containsKey(name))) {
            return name;
        }
        Set<String> fields = network.segments().stream()
                .flatMap(Segment::rows)
                .flatMap(row -> row.attributes().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        Optional<String> alike = fields.stream()
                .filter(field -> Layer.key(field).equals(Layer.key(name)))
                .findFirst();
        if (alike.isEmpty() && !fields.isEmpty() && !origin.isEmpty()) {
            warnings.add(origin + ": No street has the attribute \"" + name + "\". Did you mean \""
                    + Spelling.nearest(name, fields) + "\"?");
        }
        return alike.orElse(name);
    }
}
