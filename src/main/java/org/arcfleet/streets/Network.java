package org.arcfleet.streets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;

/**
 * One street map: segments that meet at numbered junctions, and the manoeuvres that are banned on them. Immutable.
 *
 * <p>A barrier needs no rule of its own: the segments on its sides end at different junctions.
 */
public final class Network {
    private final List<Segment> segments;
    private final List<List<Arc>> bannedPaths;
    private final DrivingSide drivingSide;
    private final Map<String, Integer> indexById = new HashMap<>();
    private final List<LonLat> junctions = new ArrayList<>();
    private final List<List<Arc>> leaving = new ArrayList<>();
    private final List<List<Arc>> arms = new ArrayList<>();
    private final float[] startBearings;
    private final Map<String, List<String>> formerIds;
    private final List<String> warnings;
    private final MapPlaces places;
    private final boolean hasOnlyStreets;

    /**
     * Joins the segments, whose junctions must be numbered from 0 without a gap.
     *
     * @param bannedPaths sequences of two or more arcs that no vehicle may drive one after the other
     */
    public Network(List<Segment> segments, List<List<Arc>> bannedPaths, DrivingSide drivingSide) {
        this(segments, bannedPaths, drivingSide, Map.of(), List.of(), MapPlaces.NONE);
    }

    /** Takes the {@link #formerIds}, the {@link #warnings} and the places too. */
    public Network(
            List<Segment> segments,
            List<List<Arc>> bannedPaths,
            DrivingSide drivingSide,
            Map<String, List<String>> formerIds,
            List<String> warnings,
            MapPlaces places) {
        this.places = places;
        hasOnlyStreets =
                segments.stream().allMatch(segment -> segment.roadClass().isStreet() && !segment.isPrivate());
        this.warnings = List.copyOf(warnings);
        this.formerIds = Map.copyOf(formerIds);
        this.segments = List.copyOf(segments);
        this.bannedPaths = List.copyOf(bannedPaths);
        this.drivingSide = drivingSide;
        this.startBearings = new float[2 * segments.size()];
        for (int index = 0; index < segments.size(); index++) {
            Segment segment = segments.get(index);
            if (indexById.put(segment.id(), index) != null) {
                throw new BadInputException("two segments have the id " + segment.id());
            }
            join(new Arc(index, true));
            join(new Arc(index, false));
        }
        arms.replaceAll(List::copyOf);
        for (List<Arc> all : arms) {
            leaving.add(
                    all.stream().allMatch(this::allows)
                            ? all
                            : all.stream().filter(this::allows).toList());
        }
    }

    private void join(Arc arc) {
        int junction = tail(arc);
        Polyline line = line(arc);
        LonLat place = line.first();
        while (junctions.size() <= junction) {
            junctions.add(place);
            arms.add(new ArrayList<>(4));
        }
        junctions.set(junction, place);
        arms.get(junction).add(arc);
        startBearings[arc.index()] = (float) line.startBearing();
    }

    public List<Segment> segments() {
        return segments;
    }

    public Segment segment(Arc arc) {
        return segments.get(arc.segment());
    }

    /** The index of the segment with this id, or -1. */
    public int indexOf(String segmentId) {
        return indexById.getOrDefault(segmentId, -1);
    }

    /** For each id that earlier versions had and this one has not, the ids of the segments in its place. */
    public Map<String, List<String>> formerIds() {
        return formerIds;
    }

    /** With these former ids too. They overrule those that it has. */
    public Network withFormerIds(Map<String, List<String>> ids) {
        Map<String, List<String>> all = new HashMap<>(formerIds);
        all.putAll(ids);
        return ids.isEmpty() ? this : new Network(segments, bannedPaths, drivingSide, all, warnings, places);
    }

    /** The indices of the segment with this id, or of those that have taken its place. */
    public List<Integer> heirsOf(String segmentId) {
        List<String> ids = indexOf(segmentId) >= 0 ? List.of(segmentId) : formerIds.getOrDefault(segmentId, List.of());
        return ids.stream().map(this::indexOf).filter(index -> index >= 0).toList();
    }

    /** What was passed over or guessed in reading the map, and may change a plan. Every plan on it repeats them. */
    public List<String> warnings() {
        return warnings;
    }

    public Network withWarning(String warning) {
        return new Network(
                segments,
                bannedPaths,
                drivingSide,
                formerIds,
                Stream.concat(warnings.stream(), Stream.of(warning)).toList(),
                places);
    }

    public List<List<Arc>> bannedPaths() {
        return bannedPaths;
    }

    public DrivingSide drivingSide() {
        return drivingSide;
    }

    public int junctionCount() {
        return junctions.size();
    }

    public LonLat junction(int junction) {
        return junctions.get(junction);
    }

    /** The arcs on which a vehicle may leave the junction, turn restrictions aside. */
    public List<Arc> leaving(int junction) {
        return leaving.get(junction);
    }

    /** An arc for every segment end at the junction, pointing away from it, whether or not it may be driven so. */
    public List<Arc> arms(int junction) {
        return arms.get(junction);
    }

    /** The arms of a junction that a driver on this arc takes for ways to go: on a street, no driveway and no crosswalk. */
    public List<Arc> armsSeenFrom(Arc arriving) {
        RoadClass own = segment(arriving).roadClass();
        List<Arc> all = arms(head(arriving));
        return hasOnlyStreets || own.isFootway()
                ? all
                : all.stream()
                        .filter(arm -> own.isStreet()
                                ? segment(arm).roadClass().isStreet()
                                : !segment(arm).isFootway())
                        .toList();
    }

    public MapPlaces places() {
        return places;
    }

    /** Whether the map says that trucks can turn round at the junction, or says that they cannot. */
    public boolean marksTurning(int junction, boolean possible) {
        return Boolean.valueOf(possible).equals(places.turning().get(junction(junction)));
    }

    /** The compass bearing on which the arc sets out. */
    public double startBearing(Arc arc) {
        return startBearings[arc.index()];
    }

    /** The compass bearing on which the arc arrives. */
    public double endBearing(Arc arc) {
        return (startBearing(arc.reversed()) + 180) % 360;
    }

    public boolean allows(Arc arc) {
        return segment(arc).allows(arc.forward());
    }

    /** The junction where the arc begins. */
    public int tail(Arc arc) {
        return arc.forward() ? segment(arc).from() : segment(arc).to();
    }

    /** The junction where the arc ends. */
    public int head(Arc arc) {
        return arc.forward() ? segment(arc).to() : segment(arc).from();
    }

    /** The arc's geometry, in the direction of travel. */
    public Polyline line(Arc arc) {
        return arc.forward() ? segment(arc).line() : segment(arc).line().reversed();
    }

    /** Whether it has no service road, no footway and nothing private. */
    public boolean hasOnlyStreets() {
        return hasOnlyStreets;
    }
}
