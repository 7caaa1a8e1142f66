package org.arcfleet.events.sources;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.arcfleet.events.feeds.UploadedFeed;
import org.arcfleet.streets.match.StreetMatcher;

/** One poll of a feed of closures or requests: all its pages, or a failure. It updates the cursors, which are stored only if it succeeds. */
public final class PolledFeed {
    private static final int MOST_PAGES = 200;

    /** With one more answer, this stays within a poll's lease. */
    private static final Duration LONGEST_PAGING = Duration.ofSeconds(80);

    /** A list of Open311 that is shorter is not cut into pages. */
    private static final int LEAST_PAGE = 20;

    private static final Pattern NEXT_LINK = Pattern.compile("<([^>]*)>[^,]*\\brel=\"?next\\b");
    private static final Map<String, String> ASKED_WITH =
            Map.of("ETag", "If-None-Match", "Last-Modified", "If-Modified-Since");
    private static final String MISSING = "missing";

    private final SourceSettings settings;
    private final Map<String, String> credentials;
    private final SourceHttp http;
    private final Map<String, String> cursors;
    private final Set<String> missedBefore;
    private final String url;

    public PolledFeed(
            SourceSettings settings, Map<String, String> credentials, SourceHttp http, Map<String, String> cursors) {
        this.settings = settings;
        this.credentials = credentials;
        this.http = http;
        this.cursors = cursors;
        url = Objects.requireNonNull(settings.url());
        missedBefore = new HashSet<>(List.of(cursors.getOrDefault(MISSING, "").split("\n", -1)));
    }

    /** Nothing if the server says that the feed has not changed. */
    public Optional<UploadedFeed> poll(StreetMatcher matcher) throws InterruptedException {
        long deadline = System.nanoTime() + LONGEST_PAGING.toNanos();
        Map<String, String> conditions = new HashMap<>();
        ASKED_WITH.forEach((given, asked) ->
                Optional.ofNullable(cursors.get(given)).ifPresent(value -> conditions.put(asked, value)));
        SourceHttp.RawAnswer answer = ask(url, conditions);
        if (answer.unchanged()) {
            return Optional.empty();
        }
        UploadedFeed feed = read(answer, matcher);
        cursors.clear();
        String address = url;
        for (int page = 2; ; page++) {
            String next = nextPage(address, answer, feed, page);
            if (next.isEmpty()) {
                // That the first page is as it was says nothing of the others.
                for (String header : page == 2 ? ASKED_WITH.keySet() : Set.<String>of()) {
                    answer.headers()
                            .firstValue(header)
                            .filter(value -> value.matches("[ -~]{1,200}"))
                            .ifPresent(value -> cursors.put(header, value));
                }
                return Optional.of(feed);
            }
            if (page > MOST_PAGES || System.nanoTime() - deadline > 0) {
                throw new PollFailure("the feed has too many pages. Narrow it down in its address");
            }
            address = next;
            answer = ask(address, Map.of());
            UploadedFeed longer = feed.followedBy(read(answer, matcher));
            if (longer.items().size() == feed.items().size() && feed.format() == UploadedFeed.Format.OPEN311) {
                return Optional.of(longer);
            }
            feed = longer;
        }
    }

    /**
     * Whether an entry that has left the feed was missing from the poll before too. An entry can slip between two pages, and a server that
     * restarts may give an empty list.
     */
    public boolean isGone(String id) {
        if (!missedBefore.contains(id)) {
            cursors.merge(MISSING, id, (earlier, later) -> earlier + "\n" + later);
            cursors.keySet().removeAll(ASKED_WITH.keySet());
        }
        return missedBefore.contains(id);
    }

    private UploadedFeed read(SourceHttp.RawAnswer answer, StreetMatcher matcher) {
        UploadedFeed feed = UploadedFeed.read(answer.content(), matcher);
        if (!feed.format().name().equals(settings.kind().name())) {
            throw new PollFailure(
                    "the answer is a feed of the kind " + feed.format().name().toLowerCase(Locale.ROOT) + ", and not "
                            + settings.kind().word());
        }
        return feed;
    }

    /** Empty after the last. Credentials go to no other server than the source's own. */
    private String nextPage(String address, SourceHttp.RawAnswer answer, UploadedFeed feed, int page) {
        Matcher link = NEXT_LINK.matcher(String.join(",", answer.headers().allValues("Link")));
        String named = link.find() ? link.group(1) : feed.nextPage();
        if (named.isEmpty()) {
            boolean numbered = feed.format() == UploadedFeed.Format.OPEN311
                    && feed.items().size() >= LEAST_PAGE
                    && !url.matches(".*[?&]page=.*")
                    && (page == 2 || address.equals(with(url, "page=" + (page - 1))));
            return numbered ? with(url, "page=" + page) : "";
        }
        try {
            URI next = named.startsWith("?")
                    ? URI.create(address.replaceFirst("\\?.*", "") + named)
                    : URI.create(address).resolve(named);
            if (!AllowedAddresses.originOf(next).equals(AllowedAddresses.originOf(URI.create(url)))) {
                throw new PollFailure("its next page is on another server");
            }
            return next.toString();
        } catch (IllegalArgumentException malformed) {
            throw new PollFailure("the address of its next page cannot be read");
        }
    }

    private SourceHttp.RawAnswer ask(String address, Map<String, String> conditions) throws InterruptedException {
        Map<String, String> headers = new HashMap<>(conditions);
        headers.put("Accept-Encoding", "gzip");
        if (credentials.containsKey("token")) {
            headers.put("Authorization", "Bearer " + credentials.get("token"));
        } else if (credentials.containsKey("userName")) {
            headers.put(
                    "Authorization",
                    "Basic "
                            + Base64.getEncoder()
                                    .encodeToString((credentials.get("userName") + ":" + credentials.get("password"))
                                            .getBytes(StandardCharsets.UTF_8)));
        }
        String secret = credentials.getOrDefault("query", "");
        return http.get(address.contains(secret) ? address : with(address, secret), headers);
    }

    private static String with(String address, String query) {
        return address + (address.contains("?") ? "&" : "?") + query;
    }
}
