package org.arcfleet.streets.match;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.Spelling;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/** Looks up streets by name or road number, whatever the case, the Unicode form, the spacing, the hyphens and the usual abbreviations. */
final class StreetNames {
    private static final List<String> OTHER_NAME_KEYS = List.of("ref", "alt_name", "official_name", "short_name");
    private static final Pattern IGNORED = Pattern.compile("[\\s\\p{Z}\\p{Pd}\\p{Cf}'’.]");
    private static final String COMPASS = "(?i:([NS][EW]?|[EW]|(?:north|south)(?:east|west)?|east|west)\\.?)";
    private static final Pattern COMPASS_FIRST = Pattern.compile("^" + COMPASS + " (.+)$");
    private static final Pattern COMPASS_LAST = Pattern.compile("^(.+) " + COMPASS + "$");
    private static final Pattern WORD = Pattern.compile("\\p{L}+");

    /** As the United States Postal Service shortens them. */
    private static final Map<String, String> SHORT_FORMS = Stream.of("""
            STREET=ST AVENUE=AVE AV=AVE ROAD=RD DRIVE=DR LANE=LN BOULEVARD=BLVD COURT=CT PLACE=PL TERRACE=TER CIRCLE=CIR PARKWAY=PKWY
            HIGHWAY=HWY SQUARE=SQ TRAIL=TRL TURNPIKE=TPKE MOUNT=MT NORTH=N EAST=E SOUTH=S WEST=W NORTHEAST=NE SOUTHEAST=SE
            SOUTHWEST=SW NORTHWEST=NW""".split("\\s+"))
            .map(pair -> pair.split("="))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));

    /** OpenStreetMap's own limit on a name. */
    private static final int MAX_SUGGESTED_LENGTH = 255;

    private record NamedSegments(String name, List<Integer> segments) {}

    private final Map<String, NamedSegments> entries = new LinkedHashMap<>();

    StreetNames(Network network) {
        Map<String, String> keys = new HashMap<>();
        for (int index = 0; index < network.segments().size(); index++) {
            for (String name : names(network.segments().get(index))) {
                String key = keys.computeIfAbsent(name, StreetNames::key);
                if (key.isEmpty()) {
                    continue;
                }
                List<Integer> segments = entries.computeIfAbsent(
                                key, unused -> new NamedSegments(name.strip(), new ArrayList<>()))
                        .segments();
                if (segments.isEmpty() || segments.get(segments.size() - 1) != index) {
                    segments.add(index);
                }
            }
        }
    }

    private static List<String> names(Segment segment) {
        List<String> names = new ArrayList<>(List.of(segment.street().split(";", -1)));
        names.add(segment.street());
        segment.repeats().forEach(row -> names.add(row.street()));
        for (String key : OTHER_NAME_KEYS) {
            names.addAll(List.of(segment.attributes().getOrDefault(key, "").split(";", -1)));
        }
        return names;
    }

    /** Records differ on whether the "N" goes before or after a name, so the other place is tried too. */
    List<Integer> segments(String name) {
        return Stream.of(
                        name,
                        COMPASS_FIRST.matcher(name.strip()).replaceFirst("$2 $1"),
                        COMPASS_LAST.matcher(name.strip()).replaceFirst("$2 $1"))
                .flatMap(spelling -> Stream.ofNullable(entries.get(key(spelling))))
                .map(NamedSegments::segments)
                .findFirst()
                .orElse(List.of());
    }

    String whyUnknown(String name) {
        String nearest = nearest(name);
        return "No street is called \"" + name + "\"." + (nearest == null ? "" : " Did you mean \"" + nearest + "\"?");
    }

    /** The streets whose names hold this text, those that begin with it first. */
    List<String> containing(String text) {
        String wanted = key(text);
        return entries.entrySet().stream()
                .filter(entry -> entry.getKey().contains(wanted))
                .sorted(Comparator.comparing((Map.Entry<String, NamedSegments> entry) ->
                                !entry.getKey().startsWith(wanted))
                        .thenComparing(entry -> entry.getKey().length()))
                .map(entry -> entry.getValue().name())
                .toList();
    }

    /** The name that was most likely meant; null when none is close. */
    @Nullable
    String nearest(String name) {
        String wanted = key(name);
        if (wanted.length() > MAX_SUGGESTED_LENGTH) {
            return null;
        }
        String nearest = null;
        int least = Integer.MAX_VALUE;
        for (var entry : entries.entrySet()) {
            int edits = Spelling.edits(wanted, entry.getKey());
            if (wanted.length() > 3 && entry.getKey().contains(wanted)) {
                edits = Math.min(edits, 2);
            }
            if (edits < least
                    && 2 * edits <= Math.max(wanted.length(), entry.getKey().length())) {
                least = edits;
                nearest = entry.getValue().name();
            }
        }
        return nearest;
    }

    /** Going through upper case also makes "ß" and "ss" the same. */
    static String key(String name) {
        String folded = name.toLowerCase(Locale.ROOT).toUpperCase(Locale.ROOT);
        String spelt = WORD.matcher(
                        Normalizer.normalize(folded, Normalizer.Form.NFKC).replaceFirst("STR\\.?$", "STRASSE"))
                .replaceAll(word -> SHORT_FORMS.getOrDefault(word.group(), word.group()));
        return IGNORED.matcher(spelt).replaceAll("");
    }
}
