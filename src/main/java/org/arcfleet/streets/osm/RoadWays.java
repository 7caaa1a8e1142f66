package org.arcfleet.streets.osm;

import it.unimi.dsi.fastutil.longs.Long2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.ExtraWays;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.findings.Finding;
import org.arcfleet.streets.findings.FindingLog;
import org.jspecify.annotations.Nullable;

/** The first pass over a file: its roads and turn restrictions, by id, so that the file's order leaves no trace. */
final class RoadWays implements OsmVisitor {
    /** A metropolis has about 400,000 and is read in 100 MB, so this many fit a 2 GB heap. */
    private static final long MAX_ROAD_POINTS = 5_000_000;

    /** No real area with this many ways is without a single route, boundary or multipolygon. */
    private static final int WAYS_THAT_IMPLY_RELATIONS = 8000;

    private final String name;
    private final FindingLog findings;

    /** The streets, and the service roads and tracks that restrictions may lead into. */
    private final Long2ObjectMap<OsmWay> drivable = new Long2ObjectAVLTreeMap<>();

    private final Long2ObjectMap<OsmWay> footways = new Long2ObjectAVLTreeMap<>();
    private final List<AddressedBuilding> buildings = new ArrayList<>();
    private final Set<ExtraWays> extras;
    private final LongSet paths = new LongOpenHashSet();
    private final Long2ObjectMap<TurnRestriction> restrictions = new Long2ObjectAVLTreeMap<>();
    private final Map<String, String> words = new HashMap<>();
    private final SideVote sideVote = new SideVote();
    private long wayCount;
    private long relationCount;
    private long pointCount;

    /** A building with a house number, and the nodes at two opposite corners of it. */
    record AddressedBuilding(String number, String street, long corner, long opposite) {}

    RoadWays(String name, Set<ExtraWays> extras, FindingLog findings) {
        this.extras = extras;
        this.name = name;
        this.findings = findings;
    }

    @Override
    public boolean wantsWaysAndRelations() {
        return true;
    }

    @Override
    public void way(long id, long[] nodes, Map<String, String> tags) {
        wayCount++;
        String highway = tags.get("highway");
        if (highway == null
                && nodes.length > 0
                && HouseTags.isAddress(tags)
                && buildings.size() < HouseTags.MOST_HOUSES) {
            buildings.add(new AddressedBuilding(
                    HouseTags.number(tags),
                    words.computeIfAbsent(HouseTags.street(tags), UnaryOperator.identity()),
                    nodes[0],
                    nodes[nodes.length / 2]));
        }
        if (highway == null || nodes.length == 0) {
            return;
        }
        RoadClass roadClass = StreetTags.roadClass(tags);
        boolean street = roadClass != null && ExtraWays.include(extras, roadClass);
        if (!StreetTags.isUsual(tags) && !highway.equals("service") && !highway.equals("track")) {
            paths.add(id);
            if (street) {
                countPoints(nodes.length);
                footways.put(id, new OsmWay(id, nodes, compact(highway.equals("cycleway") ? forBicycles(tags) : tags)));
            }
            return;
        }
        countPoints(nodes.length);
        var way = new OsmWay(id, nodes, street ? compact(tags) : Map.of());
        if (drivable.put(id, way) != null && street) {
            findings.add(Finding.Type.DUPLICATE_WAY, way.source(), null, StreetTags.name(tags));
        }
    }

    @Override
    public void relation(long id, List<RelationMember> members, Map<String, String> tags) {
        relationCount++;
        sideVote.addRegion(tags);
        if (tags.getOrDefault("type", "").startsWith("restriction")) {
            countPoints(members.size());
            restrictions.put(id, new TurnRestriction(id, List.copyOf(members), compact(tags)));
        }
    }

    @Override
    public void unknownBlock(String type) {
        findings.add(Finding.Type.UNKNOWN_BLOCK, null, null, type);
    }

    private static Map<String, String> forBicycles(Map<String, String> tags) {
        Map<String, String> all = new HashMap<>(tags);
        all.merge("bicycle", "designated", (own, implied) -> own.equals("yes") ? implied : own);
        return all;
    }

    List<AddressedBuilding> buildings() {
        return buildings;
    }

    private void countPoints(int count) {
        pointCount += count;
        if (pointCount > MAX_ROAD_POINTS) {
            throw DamagedFile.tooLarge(name, MAX_ROAD_POINTS, "points on its roads");
        }
    }

    private Map<String, String> compact(Map<String, String> tags) {
        Map<String, String> shared = new HashMap<>();
        tags.forEach((key, value) -> shared.put(
                words.computeIfAbsent(key, UnaryOperator.identity()),
                words.computeIfAbsent(value, UnaryOperator.identity())));
        return Map.copyOf(shared);
    }

    void checkNotEmpty() {
        if (wayCount == 0) {
            throw new BadInputException(name + " has no ways, so no streets. It may be truncated, or the export may"
                    + " have been empty. Download or export it again.");
        }
        if (streets().isEmpty()) {
            throw new BadInputException(name + " has no streets: none of its " + wayCount
                    + " ways is tagged as a public road, from highway=motorway down to highway=living_street.");
        }
        if (relationCount == 0 && wayCount >= WAYS_THAT_IMPLY_RELATIONS) {
            findings.add(Finding.Type.NO_RELATIONS, null, null, wayCount + " ways and no relation");
        }
    }

    /** The ways of the classes that a network holds, open or not. */
    List<OsmWay> streets() {
        return Stream.concat(
                        drivable.values().stream().filter(way -> !way.tags().isEmpty()), footways.values().stream())
                .toList();
    }

    Collection<OsmWay> drivable() {
        return drivable.values();
    }

    @Nullable
    OsmWay drivable(long id) {
        return drivable.get(id);
    }

    /** Whether the way is in the file as a footway, a road under construction or the like. */
    boolean isPath(long id) {
        return paths.contains(id);
    }

    void replaceAll(UnaryOperator<OsmWay> change) {
        Stream.of(drivable, footways)
                .flatMap(ways -> ways.long2ObjectEntrySet().stream())
                .forEach(entry -> entry.setValue(change.apply(entry.getValue())));
    }

    Collection<TurnRestriction> restrictions() {
        return restrictions.values();
    }

    SideVote sideVote() {
        return sideVote;
    }
}
