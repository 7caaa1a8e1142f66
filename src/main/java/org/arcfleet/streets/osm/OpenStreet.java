package org.arcfleet.streets.osm;

import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.arcfleet.streets.ReadingRules;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.findings.Finding;
import org.jspecify.annotations.Nullable;

/** A way that the fleet may drive in at least one direction, with its tags interpreted. */
record OpenStreet(
        OsmWay way,
        String name,
        RoadClass roadClass,
        Segment.Form form,
        int forwardKmh,
        int backwardKmh,
        boolean isPrivate) {

    /**
     * Null when the way is closed to the fleet.
     *
     * @param doubts hears why it is closed, or else each tag that leaves room for doubt
     */
    static @Nullable OpenStreet of(
            OsmWay way, ReadingRules rules, boolean withPrivate, BiConsumer<Finding.Type, String> doubts) {
        Map<String, String> tags = way.tags();
        String unusable = rules == ReadingRules.FIRST ? null : AccessTags.unusableBy(tags);
        if (unusable != null) {
            doubts.accept(Finding.Type.NO_ACCESS, unusable);
            return null;
        }
        OnewayTags oneway = OnewayTags.of(tags);
        if (!oneway.forward() && !oneway.backward()) {
            doubts.accept(Finding.Type.REVERSIBLE, Objects.toString(oneway.unclearTag(), "opposite oneway tags"));
            return null;
        }
        RoadClass roadClass = Objects.requireNonNull(StreetTags.roadClass(tags));
        Function<Boolean, @Nullable String> closedBy =
                along -> roadClass.isFootway() ? AccessTags.closedToWalkers(tags) : AccessTags.closedBy(tags, along);
        boolean forward = oneway.forward() && closedBy.apply(true) == null;
        boolean backward = oneway.backward() && closedBy.apply(false) == null;
        boolean isPrivate = !forward && !backward;
        if (isPrivate && !(withPrivate && AccessTags.isPrivate(closedBy.apply(oneway.forward())))) {
            report(doubts, Finding.Type.NO_ACCESS, closedBy.apply(oneway.forward()));
            return null;
        }
        forward |= isPrivate && oneway.forward();
        backward |= isPrivate && oneway.backward();
        report(doubts, Finding.Type.UNCLEAR_ONEWAY, oneway.unclearTag());
        report(doubts, Finding.Type.UNCLEAR_ACCESS, AccessTags.unclearTag(tags));
        report(doubts, Finding.Type.TRUCK_LIMIT, AccessTags.truckLimit(tags));
        report(doubts, Finding.Type.UNCLEAR_SPEED, SpeedTags.unclearTag(tags));
        Segment.Form form = StreetTags.form(tags);
        return new OpenStreet(
                way,
                StreetTags.name(tags),
                roadClass,
                form,
                forward ? SpeedTags.kmh(tags, roadClass, form, true) : 0,
                backward ? SpeedTags.kmh(tags, roadClass, form, false) : 0,
                isPrivate);
    }

    /** Whether the network has it only on request. */
    boolean isExtra() {
        return isPrivate || !StreetTags.isUsual(way.tags());
    }

    private static void report(BiConsumer<Finding.Type, String> doubts, Finding.Type type, @Nullable String tag) {
        if (tag != null) {
            doubts.accept(type, tag);
        }
    }
}
