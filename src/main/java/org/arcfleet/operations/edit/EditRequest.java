package org.arcfleet.operations.edit;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.program.ServiceRule;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/**
 * One change to some segments. What is null stays as it is.
 *
 * @param pin true to keep them on their vehicle in later plans too; false to let them go
 * @param reset whether earlier edits of them are dropped first
 */
public record EditRequest(
        List<String> segments,
        @Nullable String vehicle,
        @Nullable Boolean pin,
        @Nullable Integer priority,
        boolean reset) {
    private static final List<String> KEYS = List.of("segments", "vehicle", "pin", "priority", "reset");

    /** Reads one request, or an array of them. */
    public static List<EditRequest> readAll(JsonNode body) {
        if (body.isObject()) {
            return List.of(read(body, ""));
        }
        if (!body.isArray() || body.isEmpty()) {
            throw new BadInputException("the body must be an edit, or an array of one or more");
        }
        return IntStream.range(0, body.size())
                .mapToObj(index -> read(body.get(index), "[" + index + "]."))
                .toList();
    }

    private static EditRequest read(JsonNode edit, String place) {
        edit.fieldNames()
                .forEachRemaining(key -> require(
                        KEYS.contains(key), place + key + " is not known; an edit takes " + String.join(", ", KEYS)));
        JsonNode segments = edit.path("segments");
        require(
                segments.isArray()
                        && !segments.isEmpty()
                        && segments.valueStream().allMatch(JsonNode::isTextual),
                place + "segments must be an array of one or more segment ids");
        require(!edit.has("vehicle") || edit.get("vehicle").isTextual(), place + "vehicle must be a vehicle's id");
        for (String flag : List.of("pin", "reset")) {
            require(!edit.has(flag) || edit.get(flag).isBoolean(), place + flag + " must be true or false");
        }
        JsonNode priority = edit.path("priority");
        require(
                priority.isMissingNode()
                        || (priority.isInt()
                                && priority.intValue() >= 1
                                && priority.intValue() <= ServiceRule.MAX_PRIORITY),
                place + "priority must be a whole number from 1 to " + ServiceRule.MAX_PRIORITY);
        require(edit.size() > 1, place + "segments needs one of vehicle, pin, priority and reset beside it");
        return new EditRequest(
                segments.valueStream().map(JsonNode::textValue).toList(),
                edit.path("vehicle").textValue(),
                edit.has("pin") ? edit.get("pin").booleanValue() : null,
                priority.isInt() ? priority.intValue() : null,
                edit.path("reset").booleanValue());
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new BadInputException(otherwise);
        }
    }

    /** The edit that results, for a segment that the plan gives to {@code servedBy}. */
    Edit on(Edit earlier, @Nullable String servedBy) {
        Edit before = reset ? Edit.none(earlier.segment()) : earlier;
        boolean pinned = pin == null ? before.pinned() : pin;
        String taker = vehicle == null ? before.vehicle() : vehicle;
        if (pinned && taker == null && servedBy == null) {
            throw new BadInputException(
                    "no vehicle serves the segment " + earlier.segment() + ". Say which one it is to be pinned to.");
        }
        return new Edit(
                earlier.segment(),
                pinned && taker == null ? servedBy : taker,
                pinned,
                priority == null ? before.priority() : priority);
    }

    /** With the segments that have taken the place of those that the network has no more. */
    public EditRequest withHeirs(Network network) {
        return new EditRequest(
                segments.stream()
                        .flatMap(id -> network.heirsOf(id).isEmpty()
                                ? Stream.of(id)
                                : network.heirsOf(id).stream()
                                        .map(heir ->
                                                network.segments().get(heir).id()))
                        .toList(),
                vehicle,
                pin,
                priority,
                reset);
    }
}
