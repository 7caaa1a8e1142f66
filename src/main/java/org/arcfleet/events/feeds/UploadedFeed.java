package org.arcfleet.events.feeds;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.match.StreetMatcher;

/**
 * A feed, with one item for each of its entries, in order.
 *
 * @param nextPage the address of the page that follows, if it names one
 * @param partial whether it says that it is not the whole list
 */
public record UploadedFeed(Format format, List<FeedItem> items, String nextPage, boolean partial) {
    private static final int MAX_ITEMS = 50_000;

    /** The kinds of feed. Those of closures are the whole truth, so what they no longer list has ended. */
    public enum Format {
        WZDX,
        /** Service requests. It is a page of a longer list, so what it does not list stays as it is. */
        OPEN311,
        CIFS,
        OPEN511,
        DATEX2
    }

    /** Tells the format from the content. The matcher joins up points that a feed gives in place of a line. */
    public static UploadedFeed read(byte[] content, StreetMatcher matcher) {
        JsonNode parsed = FeedText.parse(content);
        JsonNode root = parsed.has("open511") ? parsed.get("open511") : parsed;
        Format format = formatOf(root);
        Stream<FeedItem> items = switch (format) {
            case WZDX -> root.path("features").valueStream().map(feature -> WzdxFeed.item(feature, matcher));
            case OPEN311 -> requests(root).map(request -> Open311Feed.item(request, matcher));
            case CIFS -> incidents(root.get("incidents")).map(incident -> CifsFeed.item(incident, matcher));
            case OPEN511 -> FeedText.items(root.get("events"), "event").map(event -> Open511Feed.item(event, matcher));
            case DATEX2 -> DatexFeed.items(root, matcher);
        };
        String next = FeedText.each(root.at("/pagination/link"))
                .filter(link -> link.path("rel").asText().equals("next"))
                .map(link -> link.path("href").asText())
                .findFirst()
                .orElse(root.at("/pagination/next_url").asText(""));
        return new UploadedFeed(
                format,
                withIdsChecked(items.limit(MAX_ITEMS + 1).toList()),
                next,
                !next.isEmpty()
                        || root.findPath("exceededTransferLimit").asBoolean()
                        || root.findPath("updateMethod").asText("snapshot").matches("(?!snapshot|allElementUpdate).+"));
    }

    private static Format formatOf(JsonNode root) {
        if (root.path("features").isArray() && (root.has("feed_info") || root.has("road_event_feed_info"))) {
            WzdxFeed.checkVersion(root);
            return Format.WZDX;
        }
        if (root.isArray() || root.hasNonNull("service_requests")) {
            return Format.OPEN311;
        }
        if (isList(root.path("incidents"))) {
            return Format.CIFS;
        }
        if (isList(root.path("events"))) {
            return Format.OPEN511;
        }
        if (DatexFeed.isPublication(root)) {
            return Format.DATEX2;
        }
        throw new BadInputException(
                "the body is neither a WZDx feed, with feed_info and features, nor Open311 service requests, Waze CIFS incidents, Open511 events or DATEX II situations");
    }

    /** An empty element of XML is an empty text. */
    private static boolean isList(JsonNode node) {
        return node.isContainerNode() || "".equals(node.textValue());
    }

    private static Stream<JsonNode> requests(JsonNode root) {
        JsonNode list = root.isArray() ? root : root.get("service_requests");
        return list.isObject()
                ? list.valueStream().flatMap(FeedText::each).filter(JsonNode::isObject)
                : list.valueStream();
    }

    /** In XML, the list may have nothing but its attributes. */
    private static Stream<JsonNode> incidents(JsonNode list) {
        return list.isArray() ? list.valueStream() : FeedText.each(list.path("incident"));
    }

    private static List<FeedItem> withIdsChecked(List<FeedItem> given) {
        if (given.size() > MAX_ITEMS) {
            throw new BadInputException("the feed has over " + MAX_ITEMS + " entries, which is the limit");
        }
        List<FeedItem> items = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (FeedItem item : given) {
            items.add(
                    item.id().isBlank()
                            ? FeedItem.invalid("", "entry " + (items.size() + 1) + " has no id")
                            : ids.add(item.id())
                                    ? item
                                    : FeedItem.invalid(item.id(), "an earlier entry has the same id"));
        }
        return items;
    }

    /** With the entries of its next page that it does not have yet. */
    public UploadedFeed followedBy(UploadedFeed page) {
        Set<String> known = items.stream().map(FeedItem::id).collect(Collectors.toSet());
        return new UploadedFeed(
                format,
                withIdsChecked(Stream.concat(
                                items.stream(), page.items.stream().filter(item -> !known.contains(item.id())))
                        .toList()),
                page.nextPage,
                page.partial);
    }
}
