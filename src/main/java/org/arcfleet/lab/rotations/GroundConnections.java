package org.arcfleet.lab.rotations;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Spelling;
import org.arcfleet.graph.DisjointSets;
import org.arcfleet.lab.formats.TimetableLeg;

/**
 * Which leg a vehicle can take after which, if the fleet is as small as it can be (the ground arcs of the space-time network).
 *
 * <p>With that fleet, each station is empty at some time of the day. No vehicle waits there through such a time.
 */
final class GroundConnections {
    final List<LegConnection> all = new ArrayList<>();

    private final List<TimetableLeg> legs;
    private final RotationRules rules;

    /**
     * One leg after another.
     *
     * @param nights from the departure of the one to that of the next
     * @param nightsUnderWay those of them before it arrives
     * @param maintains whether the vehicle is maintained between the two
     */
    record LegConnection(int leg, int next, int nights, int nightsUnderWay, boolean maintains) {}

    private record StationEvent(int leg, int time, boolean departs) {}

    /** Refuses a timetable that no fleet can repeat each day. */
    GroundConnections(List<TimetableLeg> legs, RotationRules rules) {
        this.legs = legs;
        this.rules = rules;
        Map<String, List<StationEvent>> byStation = new LinkedHashMap<>();
        for (int number = 0; number < legs.size(); number++) {
            TimetableLeg leg = legs.get(number);
            byStation
                    .computeIfAbsent(leg.from(), unused -> new ArrayList<>())
                    .add(new StationEvent(number, leg.departs(), true));
            byStation
                    .computeIfAbsent(leg.to(), unused -> new ArrayList<>())
                    .add(new StationEvent(number, (arrival(number) + rules.turn()) % TimetableLeg.DAY, false));
        }
        for (String base : rules.bases()) {
            if (!byStation.containsKey(base)) {
                throw new BadInputException("the base \"" + base + "\" is on no leg. Did you mean \""
                        + Spelling.nearest(base, byStation.keySet()) + "\"?");
            }
        }
        byStation.forEach(this::connectAt);
    }

    private int arrival(int leg) {
        return legs.get(leg).departs() + legs.get(leg).minutes();
    }

    private void connectAt(String station, List<StationEvent> events) {
        events.sort(Comparator.comparingInt(StationEvent::time).thenComparing(StationEvent::departs));
        int standing = 0;
        int fewest = 0;
        int emptyAfter = 0;
        for (int index = 0; index < events.size(); index++) {
            standing += events.get(index).departs ? -1 : 1;
            emptyAfter = standing < fewest ? index + 1 : emptyAfter;
            fewest = Math.min(fewest, standing);
        }
        if (standing != 0) {
            throw new BadInputException(
                    RotationSearch.NO_ROTATION + "At " + station + ", " + (events.size() + standing) / 2
                            + " legs arrive and " + (events.size() - standing) / 2 + " depart each day.");
        }
        Collections.rotate(events, -emptyAfter);
        List<StationEvent> arrivals = new ArrayList<>();
        for (StationEvent event : events) {
            if (event.departs) {
                arrivals.forEach(arrival -> all.add(connect(arrival, event, station)));
            } else {
                arrivals.add(event);
            }
            standing += event.departs ? -1 : 1;
            if (standing == 0) {
                arrivals.clear();
            }
        }
    }

    private LegConnection connect(StationEvent ready, StationEvent departure, String station) {
        int departs = legs.get(ready.leg).departs();
        int stay = rules.turn() + Math.floorMod(departure.time - ready.time, TimetableLeg.DAY);
        int nights = rules.nightsBetween(departs, arrival(ready.leg) + stay);
        int underWay = rules.nightsBetween(departs, arrival(ready.leg));
        return new LegConnection(
                ready.leg,
                departure.leg,
                nights,
                underWay,
                nights > underWay && stay >= rules.stay() && rules.bases().contains(station));
    }

    /** The legs in groups between which no vehicle can ever change. */
    Collection<List<TimetableLeg>> lockedGroups() {
        var groups = new DisjointSets(legs.size());
        all.forEach(connection -> groups.merge(connection.leg, connection.next));
        return IntStream.range(0, legs.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        groups::find, LinkedHashMap::new, Collectors.mapping(legs::get, Collectors.toList())))
                .values();
    }
}
