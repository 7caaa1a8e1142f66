package org.arcfleet.events.feeds;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.match.StreetMatcher;

/** An uploaded feed, with one item for each of its entries, in order. */
public record UploadedFeed(Format format, List<FeedItem> items) {
    private static final int MAX_ITEMS = 50_000;
    private static final int MAX_DEPTH = 32;

    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    /** The kinds of feed. */
    public enum Format {
        /** Work zones. It is the whole truth, so what it no longer lists has ended. */
        WZDX,
        /** Service requests. It is a page of a longer list, so what it does not list stays as it is. */
        OPEN311
    }

    /** Tells the format from the content. The matcher joins up points that a feed gives in place of a line. */
    public static UploadedFeed read(byte[] content, StreetMatcher matcher) {
        JsonNode root = startsLikeXml(content) ? Open311Feed.fromXml(content) : json(content);
        JsonNode requests = root.isArray() ? root : root.path("service_requests");
        boolean zones = root.path("features").isArray() && (root.has("feed_info") || root.has("road_event_feed_info"));
        if (!zones && !requests.isArray()) {
            throw new BadInputException(
                    "the body is neither a WZDx feed, with feed_info and features, nor a list of Open311 service requests");
        }
        if (zones) {
            WzdxFeed.checkVersion(root);
        }
        JsonNode entries = zones ? root.path("features") : requests;
        if (entries.size() > MAX_ITEMS) {
            throw new BadInputException("the feed has " + entries.size() + " entries, and the limit is " + MAX_ITEMS);
        }
        List<FeedItem> items = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (JsonNode entry : entries) {
            FeedItem item = zones ? WzdxFeed.item(entry, matcher) : Open311Feed.item(entry);
            items.add(
                    item.id().isBlank()
                            ? FeedItem.invalid("", "entry " + (items.size() + 1) + " has no id")
                            : ids.add(item.id())
                                    ? item
                                    : FeedItem.invalid(item.id(), "an earlier entry has the same id"));
        }
        return new UploadedFeed(zones ? Format.WZDX : Format.OPEN311, items);
    }

    /** Past any byte-order mark, the zeros of UTF-16 and blank space. */
    private static boolean startsLikeXml(byte[] content) {
        for (byte next : content) {
            if (next > ' ') {
                return next == '<';
            }
        }
        return false;
    }

    private static JsonNode json(byte[] content) {
        try {
            return JSON.readTree(content);
        } catch (JsonProcessingException problem) {
            JsonLocation place = problem.getLocation();
            throw new BadInputException(
                    "the feed is not valid JSON"
                            + (place == null ? "" : " at line " + place.getLineNr() + ", column " + place.getColumnNr())
                            + ": "
                            + problem.getOriginalMessage()
                                    .replaceAll(
                                            "(?s), from `[^`]*`| \\((start marker|for \\w+ starting|bound as).*", ""),
                    problem);
        } catch (IOException problem) {
            throw new BadInputException("the feed is not text in UTF-8", problem);
        }
    }
}
