package org.arcfleet.planning.tasks;

import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.arcfleet.program.Program;
import org.arcfleet.program.StreetSelector;
import org.arcfleet.program.Vehicle;
import org.arcfleet.program.VehicleType;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.CulDeSac;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.VehicleDimensions;

/** Where vehicles cannot go on one network: for their kind, for their size, and for want of a place to turn. */
public final class VehicleAccess {
    /** How far a vehicle reverses where the map says that none can turn, unless it has a limit of its own. */
    private static final double USUAL_BACKING_METRES = 100;

    /** A dead end that comes nearer to a site than any other street, and this near, has the yard to turn in. */
    private static final double YARD_METRES = 500;

    private final Network network;
    private final Function<StreetSelector, BitSet> selected;
    private final Map<VehicleDimensions, BitSet> tooSmallFor = new HashMap<>();
    private final IdentityHashMap<VehicleType, BitSet> barred = new IdentityHashMap<>();
    private final Map<List<Object>, List<CulDeSac>> withoutTurning = new HashMap<>();

    VehicleAccess(Network network, Function<StreetSelector, BitSet> selected) {
        this.network = network;
        this.selected = selected;
    }

    /** The segments that are no way for any vehicle of the program, such as sidewalks for trucks. */
    public BitSet shutTo(Program program) {
        return program.vehicles().isEmpty()
                ? new BitSet()
                : shutTo(program.vehicles().get(0).type().access());
    }

    public synchronized BitSet shutTo(VehicleType.StreetAccess access) {
        var shut = new BitSet();
        BitSet opened = access.opens() == null ? new BitSet() : selected.apply(access.opens());
        for (int index = 0;
                (access.footways() || !network.hasOnlyStreets())
                        && index < network.segments().size();
                index++) {
            Segment segment = network.segments().get(index);
            boolean wrongKind = access.footways()
                    ? segment.roadClass().compareTo(RoadClass.TRUNK) <= 0
                            || "steps".equals(segment.attributes().get("highway"))
                    : segment.isFootway();
            shut.set(index, wrongKind || (segment.isPrivate() && !opened.get(index)));
        }
        return shut;
    }

    /** The indices of the arcs that the vehicle may not enter. The set must not be changed. */
    public synchronized BitSet barredTo(Vehicle vehicle) {
        return barred.computeIfAbsent(vehicle.type(), type -> {
            BitSet segments = shutTo(type.access());
            if (type.avoids() != null) {
                segments.or(selected.apply(type.avoids()));
            }
            withoutTurning(type).stream()
                    .filter(street -> street.metres() > limitOf(type))
                    .forEach(street -> street.inward().forEach(arc -> segments.set(arc.segment())));
            var arcs = (BitSet)
                    tooSmallFor.computeIfAbsent(type.size(), this::tooSmall).clone();
            segments.stream().forEach(segment -> arcs.set(2 * segment, 2 * segment + 2));
            return arcs;
        });
    }

    /** The dead ends that it backs into or out of. */
    public List<CulDeSac> backedBy(Vehicle vehicle) {
        return withoutTurning(vehicle.type()).stream()
                .filter(street -> street.metres() <= limitOf(vehicle.type()))
                .toList();
    }

    private static double limitOf(VehicleType type) {
        return Objects.requireNonNullElse(type.access().backsUpMetres(), USUAL_BACKING_METRES);
    }

    private synchronized List<CulDeSac> withoutTurning(VehicleType type) {
        VehicleType.StreetAccess access = type.access();
        boolean isLong = access.backsUpMetres() != null;
        if (access.footways() || (!isLong && !network.places().turning().containsValue(false))) {
            return List.of();
        }
        return withoutTurning.computeIfAbsent(
                List.of(isLong, access.yards()),
                unused -> CulDeSac.allOf(network).stream()
                        .filter(street -> (isLong || network.marksTurning(network.head(street.last()), false))
                                && access.yards().stream().noneMatch(yard -> leadsTo(street, yard)))
                        .toList());
    }

    private boolean leadsTo(CulDeSac street, LonLat yard) {
        double nearest = street.inward().stream()
                .mapToDouble(arc -> network.junction(network.head(arc)).metresTo(yard))
                .min()
                .orElseThrow();
        return nearest <= YARD_METRES
                && IntStream.range(0, network.junctionCount())
                        .filter(junction -> network.junction(junction).metresTo(yard) < nearest)
                        .noneMatch(junction -> network.arms(junction).stream()
                                .anyMatch(
                                        arm -> network.segment(arm).roadClass().isStreet()));
    }

    private BitSet tooSmall(VehicleDimensions size) {
        var arcs = new BitSet();
        for (int index = 0; index < 2 * network.segments().size(); index++) {
            Arc arc = Arc.ofIndex(index);
            arcs.set(index, !size.fits(network.segment(arc), arc.forward()));
        }
        return arcs;
    }
}
