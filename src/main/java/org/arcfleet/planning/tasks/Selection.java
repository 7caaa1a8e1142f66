package org.arcfleet.planning.tasks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.arcfleet.planning.program.Selector;
import org.arcfleet.planning.program.Vehicle;
import org.arcfleet.streets.Dimensions;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.Where;
import org.arcfleet.streets.match.StreetMatcher;
import org.arcfleet.streets.match.TravelDirection;
import org.jspecify.annotations.Nullable;

/** The segments that a program's selectors mean in one network. The sets that it gives must not be changed. */
public final class Selection {
    private final Network network;
    private final IdentityHashMap<Selector, BitSet> selected = new IdentityHashMap<>();
    private final Map<Dimensions, BitSet> tooSmallFor = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable StreetMatcher matcher;

    public Selection(Network network) {
        this.network = network;
    }

    public BitSet of(Selector selector) {
        return selected.computeIfAbsent(selector, this::select);
    }

    /** Whether the vehicle may drive on the segment at all. */
    public boolean mayEnter(Vehicle vehicle, int segment) {
        Selector avoids = vehicle.avoids();
        return vehicle.size().fits(network.segments().get(segment))
                && (avoids == null || !of(avoids).get(segment));
    }

    /** The segments that the vehicle may not enter. */
    public BitSet barredTo(Vehicle vehicle) {
        var barred = (BitSet)
                tooSmallFor.computeIfAbsent(vehicle.size(), this::tooSmall).clone();
        Selector avoids = vehicle.avoids();
        if (avoids != null) {
            barred.or(of(avoids));
        }
        return barred;
    }

    private BitSet tooSmall(Dimensions size) {
        var segments = new BitSet();
        for (int index = 0; index < network.segments().size(); index++) {
            segments.set(index, !size.fits(network.segments().get(index)));
        }
        return segments;
    }

    public boolean mayServe(Vehicle vehicle, int segment) {
        Selector serves = vehicle.serves();
        return serves == null || of(serves).get(segment);
    }

    /** About the selectors so far that named something which the network does not have. */
    public List<String> warnings() {
        return warnings;
    }

    StreetMatcher matcher() {
        if (matcher == null) {
            matcher = new StreetMatcher(network);
        }
        return matcher;
    }

    private BitSet select(Selector selector) {
        var segments = new BitSet();
        for (int index = 0; index < network.segments().size(); index++) {
            segments.set(index, describes(selector, network.segments().get(index)));
        }
        int warned = warnings.size();
        for (List<Where> places : selector.places()) {
            var within = new BitSet();
            for (Where place : places) {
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

    private static boolean describes(Selector selector, Segment segment) {
        Boolean oneWay = selector.oneWay();
        if ((!selector.classes().isEmpty() && !selector.classes().contains(segment.roadClass()))
                || (oneWay != null && oneWay == (segment.allows(true) && segment.allows(false)))) {
            return false;
        }
        for (Map.Entry<String, Set<String>> attribute : selector.attributes().entrySet()) {
            String value = segment.attributes().get(attribute.getKey());
            if (value == null || attribute.getValue().stream().noneMatch(value.strip()::equalsIgnoreCase)) {
                return false;
            }
        }
        return true;
    }
}
