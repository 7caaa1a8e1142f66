package org.arcfleet.streets.osm;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.MapPlaces;
import org.arcfleet.streets.Polyline;
import org.arcfleet.streets.ReadingRules;
import org.arcfleet.streets.SignedLimits;
import org.arcfleet.streets.findings.Finding;
import org.arcfleet.streets.findings.FindingLog;
import org.jspecify.annotations.Nullable;

/** The second pass over a file: where the streets' nodes are, and which of them stop a truck. */
final class RoadNodes implements OsmVisitor {
    private static final double UNITS_PER_DEGREE = 1e7;
    private static final long ABSENT = Long.MIN_VALUE;

    /** Longitude and latitude, packed into one number. */
    private final Long2LongOpenHashMap places = new Long2LongOpenHashMap();

    private final Long2LongOpenHashMap mergedInto = new Long2LongOpenHashMap();
    private final Long2ObjectMap<String> barriers = new Long2ObjectAVLTreeMap<>();

    private final Long2ObjectMap<Map<String, String>> limits = new Long2ObjectAVLTreeMap<>();
    private final LongSet stopWalkers = new LongOpenHashSet();
    private final LongSet turningCircles = new LongOpenHashSet();

    /** Those of the streets that every network has. Other ways change nothing about them, so that segments keep their ids. */
    private final LongSet usual = new LongOpenHashSet();

    private final List<MapPlaces.House> houses = new ArrayList<>();
    private final List<RoadWays.AddressedBuilding> buildings;
    private final ReadingRules rules;
    private boolean madeUp;

    RoadNodes(RoadWays roads, ReadingRules rules) {
        this.rules = rules;
        buildings = roads.buildings();
        places.defaultReturnValue(ABSENT);
        for (OsmWay way : roads.streets()) {
            boolean isUsual = StreetTags.isUsual(way.tags());
            for (long node : way.nodes()) {
                places.put(node, ABSENT);
                if (isUsual) {
                    usual.add(node);
                }
            }
        }
        for (RoadWays.AddressedBuilding building : buildings) {
            places.put(building.corner(), ABSENT);
            places.put(building.opposite(), ABSENT);
        }
    }

    @Override
    public void house(LonLat at, Map<String, String> tags) {
        if (HouseTags.isAddress(tags) && at.onEarth() && houses.size() < HouseTags.MOST_HOUSES) {
            houses.add(new MapPlaces.House(
                    HouseTags.number(tags), HouseTags.street(tags).intern(), at));
        }
    }

    @Override
    public void generator(String name) {
        madeUp = name.equals("Arcfleet");
    }

    /** Whether the map is one of Arcfleet's own towns. */
    boolean isMadeUp() {
        return madeUp;
    }

    List<MapPlaces.House> houses() {
        List<MapPlaces.House> all = new ArrayList<>(houses);
        for (RoadWays.AddressedBuilding building : buildings) {
            Polyline across = line(new long[] {building.corner(), building.opposite()});
            if (across.size() > 0) {
                all.add(new MapPlaces.House(building.number(), building.street(), across.middle()));
            }
        }
        return all;
    }

    /** The nodes with a limit of height, width or weight. */
    Long2ObjectMap<Map<String, String>> limits() {
        return limits;
    }

    boolean stopsWalkers(long node) {
        return stopWalkers.contains(node);
    }

    boolean isTurningCircle(long node) {
        return turningCircles.contains(node);
    }

    @Override
    public boolean wantsWaysAndRelations() {
        return false;
    }

    @Override
    public boolean wantsNode(long id) {
        return places.containsKey(id);
    }

    @Override
    public void node(long id, LonLat at, Map<String, String> tags) {
        long lon = Math.round(at.lon() * UNITS_PER_DEGREE);
        long lat = Math.round(at.lat() * UNITS_PER_DEGREE);
        places.put(id, (lon << Integer.SIZE) | (lat & 0xFFFFFFFFL));
        String barrier = BarrierTags.blockedBy(tags, rules);
        if (barrier != null) {
            barriers.put(id, barrier);
        }
        if (barrier != null && BarrierTags.stopsWalkers(tags)) {
            stopWalkers.add(id);
        }
        if (tags.getOrDefault("highway", "").startsWith("turning_")) {
            turningCircles.add(id);
        }
        Map<String, String> own = tags.isEmpty() || rules == ReadingRules.FIRST ? Map.of() : SignedLimits.ofPoint(tags);
        if (!own.isEmpty()) {
            limits.put(id, own);
        }
    }

    boolean has(long node) {
        return places.get(node) != ABSENT;
    }

    /** The same number for all nodes that lie at exactly one place. */
    long placeKey(long node) {
        return places.get(node);
    }

    @Nullable
    LonLat place(long node) {
        long place = places.get(node);
        return place == ABSENT
                ? null
                : new LonLat((int) (place >> Integer.SIZE) / UNITS_PER_DEGREE, (int) place / UNITS_PER_DEGREE);
    }

    /** The line through those of the nodes that are in the file. */
    Polyline line(long[] nodes) {
        return Polyline.of(Arrays.stream(nodes)
                .mapToObj(this::place)
                .filter(Objects::nonNull)
                .toList());
    }

    /** A place on the way, or null when none of its nodes is in the file. */
    @Nullable
    LonLat placeOf(OsmWay way) {
        Polyline line = line(way.nodes());
        return line.size() == 0 ? null : line.middle();
    }

    /** The nodes that stop a truck, each with the tag that says so. */
    Long2ObjectMap<String> barriers() {
        return barriers;
    }

    /** Makes one node of neighbours on the way that lie at one place, as a stretch of no length has no heading. */
    void mergeRepeats(OsmWay way, FindingLog findings) {
        long[] nodes = way.nodes();
        for (int i = 1; i < nodes.length; i++) {
            if (has(nodes[i]) && placeKey(nodes[i]) == placeKey(nodes[i - 1])) {
                findings.add(Finding.Type.ZERO_LENGTH, way.source(), place(nodes[i]), "at node " + nodes[i]);
                long low = Math.min(merged(nodes[i]), merged(nodes[i - 1]));
                long high = Math.max(merged(nodes[i]), merged(nodes[i - 1]));
                boolean extra = !StreetTags.isUsual(way.tags());
                long kept = extra && usual.contains(high) ? high : low;
                long dropped = kept == low ? high : low;
                if (kept != dropped && !(extra && (usual.contains(dropped) || barriers.containsKey(dropped)))) {
                    mergedInto.put(dropped, kept);
                    if (limits.containsKey(dropped)) {
                        limits.putIfAbsent(kept, limits.remove(dropped));
                    }
                    if (barriers.containsKey(dropped)) {
                        barriers.put(kept, barriers.remove(dropped));
                    }
                }
            }
        }
    }

    /** The node that stands for this one after merging. */
    long merged(long node) {
        long kept = node;
        while (mergedInto.containsKey(kept)) {
            kept = mergedInto.get(kept);
        }
        if (kept != node) {
            mergedInto.put(node, kept);
        }
        return kept;
    }

    OsmWay merged(OsmWay way) {
        var nodes = new LongArrayList(way.nodes().length);
        for (long node : way.nodes()) {
            if (nodes.isEmpty() || nodes.topLong() != merged(node)) {
                nodes.add(merged(node));
            }
        }
        return new OsmWay(way.id(), nodes.toLongArray(), way.tags());
    }
}
