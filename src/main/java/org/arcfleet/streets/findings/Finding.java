package org.arcfleet.streets.findings;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.arcfleet.streets.LonLat;
import org.jspecify.annotations.Nullable;

/**
 * One thing in a map that its owner may want to look at.
 *
 * @param source the object in the file, such as {@code way/123}; null when the finding is about the whole file
 * @param at null when the file does not say where the object is
 * @param detail what is particular to this case, such as the tag that was not understood
 */
public record Finding(
        Type type,
        @Nullable String source,

        @JsonFormat(shape = JsonFormat.Shape.ARRAY) @Nullable
        LonLat at,

        String detail) {

    /** The kinds of finding, those that cost a plan the most first. */
    public enum Type {
        ISLAND("Streets that join no others", "They cannot be served from the main network."),
        NO_WAY_IN("Streets with no legal way in", "One-ways or turn restrictions keep vehicles out."),
        NO_WAY_OUT("Streets with no legal way out", "A vehicle could not get back; common at the map's edge."),
        STREET_GAP(
                "Gaps between ends of the same street",
                "Routes go round them; the longest detour comes first. If the street runs through, add the link as a correction."),
        NO_ONEWAY_FIELD("No field for one-ways", "If the layer has one, name it with the option oneWay."),
        NEAR_MISS(
                "Dead ends close to another street",
                "They are not joined. If they should be, raise the option tolerance."),
        UNKNOWN_DIRECTION("One-way codes that are not understood", "The street is taken to be two-way."),
        BRIDGE("Lines that cross without joining", "One is taken to pass over the other."),
        UNJOINED_END("Dead ends that touch another street's node", "They share no node, so they are not joined."),
        MISSING_NODES("Ways with nodes that are not in the file", "The pieces that are present are kept."),
        NO_RELATIONS("A file with no relations", "It may be cut short or filtered; no turn restriction is known."),
        UNKNOWN_BLOCK("Blocks of the file that are of an unknown type", "They are skipped, as the format demands."),
        NO_ACCESS("Streets closed to the fleet", "They are left out of the network."),
        REVERSIBLE("Streets whose direction changes", "They are left out of the network."),
        BARRIER("Barriers across a street", "Vehicles turn around on either side."),
        BARRIER_AT_JUNCTION("Barriers on a junction", "The map does not say which arm they close."),
        TRUCK_LIMIT(
                "Streets with a truck ban or a size limit",
                "A vehicle keeps off those that its stated weight, height or width is over. The others are used; check that your vehicles may."),
        UNCLEAR_ONEWAY("Unclear or part-time one-ways", "Only a direction that is always safe is used."),
        UNCLEAR_ACCESS("Unclear or part-time access rules", "The street is taken to be open."),
        UNCLEAR_SPEED("Speed limits that are not understood", "The usual speed of the road class is used."),
        MALFORMED_RESTRICTION("Malformed turn restrictions", "They are ignored."),
        INCOMPLETE_RESTRICTION("Turn restrictions with members that are not in the file", "They are ignored."),
        CONFLICTING_RESTRICTIONS("Different mandatory turns from one street", "Each of them is allowed."),
        PART_TIME_RESTRICTION("Part-time turn restrictions", "They are obeyed at all hours."),
        OVERLAPPING_WAYS("Streets drawn twice", "Both are kept, so both are served."),
        ZERO_LENGTH("Stretches of no length", "Their ends are taken as one point."),
        DUPLICATE_WAY("Ways that are in the file more than once", "The last copy is used."),
        NO_GEOMETRY("Features with no line", "They are left out."),
        DUPLICATE_LINE(
                "Lines that repeat another",
                "They are one street, and a rule holds for it if any of their rows matches."),
        JOINED_END("Ends that nearly met", "They are joined."),
        SPLIT_LINE("Lines that met without a node", "They are split there, and joined."),
        MULTI_PART("Features in several parts", "Each part is a line of its own."),
        SEGMENT_REMOVED("Segments that are gone", "What named one now holds for those in its place, if there are any."),
        SEGMENT_CHANGED("Segments that have changed", "They keep their ids."),
        SEGMENT_ADDED("New segments", "They are in the next plan.");

        private final String title;
        private final String consequence;

        Type(String title, String consequence) {
            this.title = title;
            this.consequence = consequence;
        }

        /** The name in JSON and in the docs. */
        @JsonValue
        public String code() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public String title() {
            return title;
        }

        /** What the import does about it, or what it means for a plan. */
        public String consequence() {
            return consequence;
        }
    }
}
