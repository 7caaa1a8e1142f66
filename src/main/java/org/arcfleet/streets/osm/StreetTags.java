package org.arcfleet.streets.osm;

import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.arcfleet.streets.ExtraWays;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/** What a way's tags say that it is. */
final class StreetTags {
    private StreetTags() {}

    /** Null for what no network holds: tracks, corridors, and the outlines of squares. */
    static @Nullable RoadClass roadClass(Map<String, String> tags) {
        if ("yes".equals(tags.get("area"))) {
            return null;
        }
        return switch (tags.getOrDefault("highway", "")) {
            case "motorway", "motorway_link" -> RoadClass.MOTORWAY;
            case "trunk", "trunk_link" -> RoadClass.TRUNK;
            case "primary", "primary_link" -> RoadClass.PRIMARY;
            case "secondary", "secondary_link" -> RoadClass.SECONDARY;
            case "tertiary", "tertiary_link" -> RoadClass.TERTIARY;
            case "unclassified", "unclassified_link", "road" -> RoadClass.UNCLASSIFIED;
            case "residential", "residential_link" -> RoadClass.RESIDENTIAL;
            case "living_street" -> RoadClass.LIVING_STREET;
            case "service" -> "alley".equals(tags.get("service")) ? RoadClass.ALLEY : RoadClass.SERVICE;
            case "footway", "path", "cycleway", "pedestrian", "steps" -> footway(tags);
            default -> null;
        };
    }

    private static @Nullable RoadClass footway(Map<String, String> tags) {
        if ("yes".equals(tags.get("indoor"))) {
            return null;
        }
        return Stream.of("footway", "path")
                        .anyMatch(key -> tags.getOrDefault(key, "").matches("sidewalk|crossing|traffic_island"))
                ? RoadClass.SIDEWALK
                : RoadClass.PATH;
    }

    /** Whether it is of a class that every network has. */
    static boolean isUsual(Map<String, String> tags) {
        RoadClass roadClass = roadClass(tags);
        return roadClass != null && ExtraWays.include(Set.of(), roadClass);
    }

    static Segment.Form form(Map<String, String> tags) {
        if (isRoundabout(tags)) {
            return Segment.Form.ROUNDABOUT;
        }
        return tags.getOrDefault("highway", "").endsWith("_link") ? Segment.Form.RAMP : Segment.Form.STREET;
    }

    static boolean isRoundabout(Map<String, String> tags) {
        String junction = tags.get("junction");
        return "roundabout".equals(junction) || "circular".equals(junction);
    }

    /** The name, or else the road number, or else nothing. */
    static String name(Map<String, String> tags) {
        String name = tags.getOrDefault("name", "").strip();
        return name.isEmpty() ? tags.getOrDefault("ref", "").strip().replaceAll(" *; *", " / ") : name;
    }
}
