package org.arcfleet.streets.gis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.Row;
import org.arcfleet.streets.layers.Words;
import org.jspecify.annotations.Nullable;

/** Reads each street's class from the words, and the standard codes, that cities use for it. */
final class Classes {
    private static final String ROLE = "class";
    private static final String NAMES =
            "highway fclass funcclass functionalclass functclass funclass fedclass fhwa fc fsystem mtfcc roadclass rdclass streetclass stclass class classification roadtype rdtype category type";

    /** Only in these are the numbers 1 to 7 those of the Federal Highway Administration. */
    private static final Pattern FEDERAL = Pattern.compile("func.*|funclass|fedclass|fhwa|fc|fsystem|fclass");

    private static final Optional<RoadClass> NOT_A_STREET = Optional.empty();

    /** The first that is found in a value counts. */
    private static final List<Map.Entry<Pattern, Optional<RoadClass>>> WORDS = List.of(
            words(
                    "trail|path|footway|sidewalk|walkway|pedestrian|cycleway|bike|bridleway|steps|stair|rail|ferry|driveway|parking lot|paper|proposed|planned|unbuilt|vacated|^track|s1(5|7[0-24-9]|8)\\d",
                    null),
            words("motorway|interstate|freeway|expressway|autobahn|s1100|^fhwa [12]$", RoadClass.MOTORWAY),
            words("trunk", RoadClass.TRUNK),
            words(
                    "(minor|secondary) arterial|arterial.*(minor|secondary)|secondary|s1200|^fhwa 4$",
                    RoadClass.SECONDARY),
            words("collector|tertiary|^fhwa [56]$", RoadClass.TERTIARY),
            words("arterial|primary|principal|highway|^major|^fhwa 3$", RoadClass.PRIMARY),
            words("living street|shared street|woonerf|alley|s1730", RoadClass.LIVING_STREET),
            words("unclassified|ramp|s163|s164", RoadClass.UNCLASSIFIED),
            words("local|residential|neighbou?rhood|^minor|private|^service|s1400|^fhwa 7$", RoadClass.RESIDENTIAL));

    private static final Pattern RAMP = Pattern.compile("\\bramp\\b|\\blink\\b|s1630");

    private final Map<String, Optional<RoadClass>> classes = new HashMap<>();
    private @Nullable String field;

    Classes(Roles roles) {
        Map<String, Optional<RoadClass>> choices = new HashMap<>(Map.of(Roles.NONE, NOT_A_STREET));
        Stream.of(RoadClass.values()).forEach(each -> choices.put(word(Optional.of(each)), Optional.of(each)));
        Map<String, Optional<RoadClass>> given = roles.meanings("classValues", choices);
        List<String> passedOver = new ArrayList<>();
        for (String candidate : roles.candidates(ROLE, NAMES)) {
            Map<String, Long> tally = roles.tally(candidate);
            boolean federal = FEDERAL.matcher(Layer.key(candidate)).matches();
            Map<String, Optional<RoadClass>> read = new HashMap<>();
            for (String code : tally.keySet()) {
                WORDS.stream()
                        .filter(entry -> entry.getKey()
                                .matcher(federal && code.length() == 1 ? "fhwa " + code : code)
                                .find())
                        .findFirst()
                        .ifPresent(entry -> read.put(code, entry.getValue()));
            }
            read.putAll(given);
            long known = tally.keySet().stream()
                    .filter(read::containsKey)
                    .mapToLong(tally::get)
                    .sum();
            if (roles.isChosen(ROLE) || 2 * known > roles.filled(candidate)) {
                field = candidate;
                classes.putAll(read);
                roles.note(
                        ROLE,
                        candidate,
                        Words.some(
                                        tally.keySet().stream()
                                                .map(code -> Roles.shown(code) + " = "
                                                        + (read.containsKey(code)
                                                                ? word(read.get(code))
                                                                : "residential, as it is not known"))
                                                .toList(),
                                        20)
                                + ".");
                return;
            }
            passedOver.add(candidate);
        }
        roles.note(
                ROLE,
                null,
                "Every street is residential."
                        + (passedOver.isEmpty()
                                ? ""
                                : " The values of " + String.join(" and ", passedOver)
                                        + " are not known classes; the option classValues can say what they mean."));
    }

    /** Empty for a footpath, a railway and the like. */
    Optional<RoadClass> of(Row row) {
        return classes.getOrDefault(Roles.code(row.value(field)), Optional.of(RoadClass.RESIDENTIAL));
    }

    boolean isRamp(Row row) {
        return RAMP.matcher(Roles.code(row.value(field))).find();
    }

    String describe(Row row) {
        return field + "=" + Words.brief(row.value(field));
    }

    private static String word(Optional<RoadClass> roadClass) {
        return roadClass.map(known -> Roles.code(known.name())).orElse("not a street");
    }

    private static Map.Entry<Pattern, Optional<RoadClass>> words(String pattern, @Nullable RoadClass roadClass) {
        return Map.entry(Pattern.compile(pattern), Optional.ofNullable(roadClass));
    }
}
