package org.arcfleet.events.sources;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Durations;
import org.arcfleet.events.JsonField;

/** Reads and checks what an admin says of a source. */
public final class SourceReader {
    private static final List<String> KEYS =
            List.of("kind", "devices", "serving", "equipment", "on", "rate", "rateFactor");
    private static final Duration LONGEST_INTERVAL = Duration.ofHours(1);
    private static final int MOST_FIELDS = 12;
    private static final int LONGEST_ADDRESS = 2000;
    private static final Set<Set<String>> OF_FEEDS =
            Set.of(Set.of(), Set.of("token"), Set.of("userName", "password"), Set.of("query"));

    private SourceReader() {}

    public static SourceSettings settings(JsonField source, AllowedAddresses allowed) {
        SourceKind kind = choice(source.get("kind"), SourceKind.values());
        source.withOnly(
                Stream.concat(KEYS.stream(), kind.keys.stream()).toList(), "a source of the kind " + kind.word());
        String url = kind.isFeed()
                ? allowed.checkedWithQuery(
                                source.get("url").node().isTextual()
                                                && source.get("url")
                                                                .node()
                                                                .asText()
                                                                .length()
                                                        <= LONGEST_ADDRESS
                                        ? source.get("url").node().asText()
                                        : source.get("url").text())
                        .toString()
                : kind.keys.contains("url")
                        ? allowed.checked(source.get("url").text()).toString().replaceFirst("/+$", "")
                        : null;
        JsonField fields = source.get("fields").orEmpty();
        fields.withOnly(List.of("device", "time", "heading"), "fields");
        return new SourceSettings(
                kind,
                url,
                source.get("every").optional(field -> interval(field, kind)),
                source.get("topic").optional(SourceReader::topic),
                texts(source.get("devices").orEmpty(), true),
                source.get("serving").isPresent()
                        ? choice(source.get("serving"), SourceSettings.ServingRule.values())
                        : SourceSettings.ServingRule.INFERRED,
                source.get("equipment").optional(SourceReader::list),
                source.get("on").optional(SourceReader::list),
                source.get("rate").optional(JsonField::text),
                source.get("rateFactor")
                        .optional(field -> field.number("a number above 0", factor -> factor > 0 && factor < 1e9)),
                fields.node().isEmpty() ? null : texts(fields, false),
                source.get("zone").optional(SourceReader::zone),
                kind.keys.contains("program") ? source.get("program").text() : null,
                kind.isWeather() ? contact(source.get("contact")) : null,
                source.get("network").optional(JsonField::text));
    }

    /** Those that are given, or else the ones that it has. No message shows any. */
    public static Map<String, String> credentials(JsonField source, SourceKind kind, Map<String, String> kept) {
        JsonNode given = source.get("credentials").node();
        Map<String, String> all = source.get("credentials").isPresent() ? DeviceReport.attributesOf(given) : kept;
        if (kind.isFeed()) {
            if (given.isTextual()
                    || !OF_FEEDS.contains(all.keySet())
                    || !all.entrySet().stream()
                            .allMatch(part -> part.getValue()
                                    .matches(
                                            part.getKey().equals("query")
                                                    ? "[\\w.~=&+-]{1,2000}"
                                                    : part.getKey().equals("token")
                                                            ? "[!-~]{1,4096}"
                                                            : "\\P{Cc}{1,4096}"))) {
                throw new BadInputException(
                        "a feed's credentials are a token, or a userName and a password, or a query such as api_key=123");
            }
            return all;
        }
        boolean optional = kind == SourceKind.ARCGIS && all.isEmpty() && !given.isTextual();
        if (!optional
                && (!all.keySet().equals(Set.copyOf(kind.credentials))
                        || all.entrySet().stream()
                                .anyMatch(part -> !part.getValue()
                                        .matches(
                                                part.getKey().equals("token")
                                                        ? "[!-~]{1,4096}"
                                                        : "\\P{Cc}{1,4096}")))) {
            throw new BadInputException("a source of the kind " + kind.word() + " needs credentials with "
                    + String.join(", ", kind.credentials) + ", and nothing else");
        }
        return all;
    }

    private static <E extends Enum<E>> E choice(JsonField field, E[] all) {
        List<String> words = Stream.of(all)
                .map(each -> each.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        if (!words.contains(field.text())) {
            throw field.mustBe("one of " + String.join(", ", words));
        }
        return all[words.indexOf(field.text())];
    }

    /** Samsara asks for 5 s between polls that have brought all. A forecast changes a few times a day. */
    private static String interval(JsonField field, SourceKind kind) {
        Duration least = Duration.ofSeconds(kind.isWeather() ? 600 : kind == SourceKind.SAMSARA ? 5 : 1);
        Duration interval = Durations.parse(field.text());
        if (interval.compareTo(least) < 0 || interval.compareTo(LONGEST_INTERVAL) > 0) {
            throw field.mustBe("from " + Durations.format(least) + " to " + Durations.format(LONGEST_INTERVAL));
        }
        return field.text();
    }

    /** It goes into a header. */
    private static String contact(JsonField field) {
        if (!field.text().matches("[!-~]+[@.][!-~]+")) {
            throw field.mustBe("an email address or a website, with no spaces");
        }
        return field.text();
    }

    private static String topic(JsonField field) {
        if (!field.text().matches("(?!arcfleet\\.|__)\\w[\\w.-]{0,200}")) {
            throw field.mustBe("the name of a Kafka topic that is not Arcfleet's own");
        }
        return field.text();
    }

    private static String zone(JsonField field) {
        if (!ZoneId.getAvailableZoneIds().contains(field.text())) {
            throw field.mustBe("a time zone such as America/New_York");
        }
        return field.text();
    }

    private static List<String> list(JsonField field) {
        List<JsonField> items = field.node().isArray() ? field.items(0) : List.of(field);
        if (items.size() > MOST_FIELDS) {
            throw field.problem("has more than " + MOST_FIELDS + " items");
        }
        return items.stream()
                .map(item -> item.node().isBoolean() ? item.node().asText() : item.textOrInteger())
                .toList();
    }

    private static Map<String, String> texts(JsonField object, boolean mayBeEmpty) {
        if (!object.node().isObject()) {
            throw object.mustBe("a JSON object");
        }
        Map<String, String> texts = new TreeMap<>();
        object.node()
                .properties()
                .forEach(field -> texts.put(
                        field.getKey(),
                        mayBeEmpty && "".equals(field.getValue().textValue())
                                ? ""
                                : object.get(field.getKey()).textOrInteger()));
        return texts;
    }
}
