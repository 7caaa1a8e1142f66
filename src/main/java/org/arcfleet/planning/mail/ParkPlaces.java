package org.arcfleet.planning.mail;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.arcfleet.graph.DisjointSets;
import org.arcfleet.graph.PathSearch;
import org.arcfleet.planning.conditions.Horizon;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.program.MailSettings;
import org.arcfleet.streets.Segment;

/**
 * Chooses the junctions at which carriers park, or at which relay boxes stand (a facility location problem).
 *
 * <p>A place is opened where it saves more walking than stopping there takes. Each then moves to the middle of its streets.
 * Streets that lie apart from all others get a place of their own, since the walk there would serve nothing.
 */
final class ParkPlaces {
    /** About what getting to one more place takes, beyond the parking. */
    private static final Duration MOVING = Duration.ofMinutes(3);

    /** Fewer loops can set out from a junction with fewer than three streets. */
    private static final double FEW_ARMS_FACTOR = 1.5;

    /** A place's streets lie within this share of a loop's time. */
    private static final double REACH_SHARE = 0.2;

    /** Work that has no place yet counts as this many times the reach away. */
    private static final int UNREACHED = 1000;

    private static final int CENTRING_ROUNDS = 3;

    private final WalkingGraph footways;
    private final BitSet candidates;
    private final PathSearch search;
    private final int reach;
    private final double stopTicks;

    /** At each junction, half the work of its streets, in loops. */
    private final double[] work;

    private final DisjointSets districts;
    private final BitSet districtHasCandidate = new BitSet();

    private record PlaceOffer(int junction, double gain) {}

    /** Hears of a junction and of how far it is. */
    @FunctionalInterface
    private interface Nearby {
        void at(int junction, int ticks);
    }

    private ParkPlaces(
            WalkingGraph footways, List<StreetTask> tasks, BitSet candidates, MailSettings mail, double satchel) {
        this.footways = footways;
        this.candidates = candidates;
        search = new PathSearch(footways.graph);
        double loopTicks = (double) Horizon.ticks(mail.longestLoop());
        reach = (int) (REACH_SHARE * loopTicks);
        stopTicks = (double) Horizon.ticks(mail.parking().plus(MOVING));
        work = new double[footways.graph.nodeCount()];
        districts = new DisjointSets(work.length);
        for (StreetTask task : tasks) {
            Segment segment = footways.segment(task);
            double loops = Math.max(footways.ticks(task) / loopTicks, task.load() / satchel);
            work[segment.from()] += loops / 2;
            work[segment.to()] += loops / 2;
            districts.merge(segment.from(), segment.to());
        }
        working()
                .forEach(junction -> around(junction, (int) (stopTicks / 2), (other, ticks) -> {
                    if (work[other] > 0) {
                        districts.merge(junction, other);
                    }
                }));
        working().filter(candidates::get).forEach(junction -> districtHasCandidate.set(districts.find(junction)));
    }

    static BitSet choose(
            WalkingGraph footways, List<StreetTask> tasks, BitSet candidates, MailSettings mail, double satchel) {
        var choice = new ParkPlaces(footways, tasks, candidates, mail, satchel);
        BitSet places = choice.opened();
        for (int round = 0; round < CENTRING_ROUNDS; round++) {
            places = choice.centred(places);
        }
        var nearest = new NearestPlaces(footways, candidates);
        var chosen = new NearestPlaces(footways, places);
        // What is out of every candidate's reach is walked to from the nearest one.
        choice.working()
                .filter(junction -> chosen.ticksTo(junction) > 2L * choice.reach + nearest.ticksTo(junction))
                .map(nearest::placeOf)
                .forEach(places::set);
        return places;
    }

    private IntStream working() {
        return IntStream.range(0, work.length).filter(junction -> work[junction] > 0);
    }

    /** Gains only fall as places open, so an offer is worked out again only when it comes to the top. */
    private BitSet opened() {
        long[] nearest = new long[work.length];
        Arrays.fill(nearest, (long) UNREACHED * reach);
        var offers = new PriorityQueue<PlaceOffer>(
                Comparator.comparingDouble(PlaceOffer::gain).reversed().thenComparingInt(PlaceOffer::junction));
        candidates.stream().forEach(junction -> offers.add(offer(junction, nearest)));
        var places = new BitSet();
        while (!offers.isEmpty() && offers.element().gain > 0) {
            PlaceOffer offer = offer(offers.remove().junction, nearest);
            if (!offers.isEmpty() && offer.gain < offers.element().gain) {
                offers.add(offer);
            } else if (offer.gain > 0) {
                places.set(offer.junction);
                served(offer.junction, (junction, ticks) -> nearest[junction] = Math.min(nearest[junction], ticks));
            }
        }
        return places;
    }

    /** A loop walks out to its streets and back, and serves on about half of that way. */
    private PlaceOffer offer(int place, long[] nearest) {
        double[] gain = {-opening(place)};
        served(place, (junction, ticks) -> gain[0] += work[junction] * Math.max(0, nearest[junction] - ticks));
        return new PlaceOffer(place, gain[0]);
    }

    private double opening(int place) {
        return footways.network.arms(place).size() < 3 ? FEW_ARMS_FACTOR * stopTicks : stopTicks;
    }

    private BitSet centred(BitSet places) {
        var nearest = new NearestPlaces(footways, places);
        double[] ownWork = new double[work.length];
        working()
                .filter(junction -> nearest.placeOf(junction) >= 0)
                .forEach(junction -> ownWork[nearest.placeOf(junction)] += work[junction]);
        Map<Integer, PlaceOffer> best = new HashMap<>();
        candidates.stream()
                .filter(junction -> nearest.placeOf(junction) >= 0 && (work[junction] > 0 || places.get(junction)))
                .forEach(candidate -> {
                    int place = nearest.placeOf(candidate);
                    double[] gain = {-opening(candidate) - 2.0 * reach * ownWork[place]};
                    served(
                            candidate,
                            (junction, ticks) -> gain[0] +=
                                    nearest.placeOf(junction) == place ? work[junction] * (2.0 * reach - ticks) : 0);
                    best.merge(
                            place,
                            new PlaceOffer(candidate, gain[0]),
                            (one, other) -> other.gain > one.gain ? other : one);
                });
        var moved = new BitSet();
        best.values().forEach(offer -> moved.set(offer.junction));
        return moved;
    }

    /** The junctions with work that a place could serve. */
    private void served(int place, Nearby nearby) {
        around(place, reach, (junction, ticks) -> {
            if (work[junction] > 0
                    && (districts.together(place, junction) || !districtHasCandidate.get(districts.find(junction)))) {
                nearby.at(junction, ticks);
            }
        });
    }

    private void around(int centre, int radius, Nearby nearby) {
        search.reset();
        search.addSource(centre);
        for (int junction = search.next();
                junction != PathSearch.DONE && search.distanceTo(junction) <= radius;
                junction = search.next()) {
            nearby.at(junction, search.distanceTo(junction));
        }
    }
}
