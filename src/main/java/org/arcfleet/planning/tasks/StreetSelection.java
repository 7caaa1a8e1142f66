package org.arcfleet.planning.tasks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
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
import org.arcfleet.program.StreetSelector;
import org.arcfleet.program.Vehicle;
import org.arcfleet.program.rows.ListedDemand;
import org.arcfleet.program.rows.ListedStreets;
import org.arcfleet.program.rows.RowNotes;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.StreetReference;
import org.arcfleet.streets.VehicleDimensions;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.match.StreetMatcher;
import org.arcfleet.streets.match.TravelDirection;
import org.jspecify.annotations.Nullable;

/** The segments that a program's selectors mean in one network. The sets that it gives must not be changed. */
public final class StreetSelection {
    static final String SWAPPED = "Longitude and latitude are swapped, and were read the other way round.";

    private final Network network;
    private final IdentityHashMap<StreetSelector, BitSet> selected = new IdentityHashMap<>();
    private final Map<VehicleDimensions, BitSet> tooSmallFor = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    final RowNotes notes = new RowNotes();
    final StreetSides sides;
    private @Nullable StreetMatcher matcher;

    public StreetSelection(Network network) {
        this.network = network;
        sides = new StreetSides(network);
    }

    public BitSet of(StreetSelector selector) {
        return selected.computeIfAbsent(selector, this::select);
    }

    /** Whether the vehicle may drive on the arc at all. */
    public boolean mayEnter(Vehicle vehicle, Arc arc) {
        StreetSelector avoids = vehicle.type().avoids();
        return vehicle.type().size().fits(network.segment(arc), arc.forward())
                && (avoids == null || !of(avoids).get(arc.segment()));
    }

    /** Whether it may drive on the segment in some direction. */
    public boolean mayEnter(Vehicle vehicle, int segment) {
        return Stream.of(new Arc(segment, true), new Arc(segment, false))
                .anyMatch(arc -> network.allows(arc) && mayEnter(vehicle, arc));
    }

    /** The indices of the arcs that the vehicle may not enter. */
    public BitSet barredTo(Vehicle vehicle) {
        var barred = (BitSet) tooSmallFor
                .computeIfAbsent(vehicle.type().size(), this::tooSmall)
                .clone();
        StreetSelector avoids = vehicle.type().avoids();
        if (avoids != null) {
            of(avoids).stream().forEach(segment -> {
                barred.set(new Arc(segment, true).index());
                barred.set(new Arc(segment, false).index());
            });
        }
        return barred;
    }

    private BitSet tooSmall(VehicleDimensions size) {
        var arcs = new BitSet();
        for (int index = 0; index < 2 * network.segments().size(); index++) {
            Arc arc = Arc.ofIndex(index);
            arcs.set(index, !size.fits(network.segment(arc), arc.forward()));
        }
        return arcs;
    }

    /** Whether people may walk along the segment, in either direction. */
    public static boolean isWalkable(Segment segment) {
        return segment.roadClass() != RoadClass.MOTORWAY && segment.roadClass() != RoadClass.TRUNK;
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
        if (alike.isEmpty() && !fields.isEmpty()) {
            warnings.add(origin + ": No street has the attribute \"" + name + "\". Did you mean \""
                    + Spelling.nearest(name, fields) + "\"?");
        }
        return alike.orElse(name);
    }
}
