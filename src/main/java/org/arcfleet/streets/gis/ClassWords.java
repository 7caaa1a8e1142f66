package org.arcfleet.streets.gis;

import static org.arcfleet.streets.RoadClass.LIVING_STREET;
import static org.arcfleet.streets.RoadClass.MOTORWAY;
import static org.arcfleet.streets.RoadClass.PRIMARY;
import static org.arcfleet.streets.RoadClass.RESIDENTIAL;
import static org.arcfleet.streets.RoadClass.SECONDARY;
import static org.arcfleet.streets.RoadClass.TERTIARY;
import static org.arcfleet.streets.RoadClass.TRUNK;
import static org.arcfleet.streets.RoadClass.UNCLASSIFIED;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.arcfleet.streets.ExtraWays;
import org.arcfleet.streets.ReadingRules;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.layers.ReadOptions;
import org.jspecify.annotations.Nullable;

/** The words and the standard codes that cities use for a street's class. An empty class is what is no street. */
final class ClassWords {
    /** How a field numbers its classes. */
    enum Numbering {
        NONE,
        /** The Federal Highway Administration's 1 to 7. */
        FEDERAL,
        /** Its codes from before 2008: 1 to 9 in the country, and 11 to 19 in towns. */
        OLD_FEDERAL
    }

    /** English and OpenStreetMap's words, and the commonest codes. The first that is found in a value counts. */
    private static final List<Map.Entry<Pattern, Optional<RoadClass>>> COMMON = List.of(
            words(
                    "trail|path|footway|sidewalk|walkway|pedestrian|cycleway|bike|bridleway|steps|stair|rail|ferry|driveway|parking lot|paper|proposed|planned|unbuilt|vacated|^track|s1(5|7[0-24-9]|8)\\d",
                    null),
            words("motorway|interstate|freeway|expressway|autobahn|s1100|^fhwa [12]$", MOTORWAY),
            words("trunk", TRUNK),
            words("(minor|secondary) arterial|arterial.*(minor|secondary)|secondary|s1200|^fhwa 4$", SECONDARY),
            words("collector|tertiary|^fhwa [56]$", TERTIARY),
            words("arterial|primary|principal|highway|^major|^fhwa 3$", PRIMARY),
            words("living street|shared street|woonerf|alley|s1730", LIVING_STREET),
            words("unclassified|ramp|s163|s164", UNCLASSIFIED),
            words("local|residential|neighbou?rhood|^minor|private|^service|s1400|^fhwa 7$", RESIDENTIAL));

    /** Rarer words, other languages, and the Census Bureau's feature classes (CFCC and MTFCC). They come first, and have no accents. */
    private static final List<Map.Entry<Pattern, Optional<RoadClass>>> PARTICULAR = List.of(
            words(
                    "\\b(creek|river|stream|tributary|ditch|canal|shoreline|hydro|pipeline|power ?line|transmission|boundary|geostatistical|tram(way)?|runway|greenway|boardwalk|bikeway|busway|pending|abandoned|unconstructed|not built|right of way only|non ?travell?able|walking|drwy)\\b|^(water|walk)$",
                    null),
            words("^(a5\\d|a6[5-9]|a7[0-24-9]|[b-fhp]\\d\\d|[chklpr]\\d{4})$", null),
            words(
                    "(fuss|fuß|geh|rad|wander|reit|feld|wald)weg|treppe|gleis|sentier|pieton|cyclable|escalier|ferree|peatonal|sendero|ciclo(via|ruta)|carril bici|ferro(via|carril)|pedonal|ciclabile|sentiero|escada|fietspad|voetpad|spoor",
                    null),
            words(
                    "^a1\\d$|^old fhwa (1|11|12)$|autoroute|autopista|autovia|autostrada|autoestrada|autosnelweg|motorvag",
                    MOTORWAY),
            words("voie rapide|schnellstra|autoweg|via rapida|superstrada|via expressa", TRUNK),
            words(
                    "^a2\\d$|^old fhwa (2|14)$|^a road|bundesstra|hauptverkehr|nationale|nacional|statale|artere princip|primaria|hoofdweg",
                    PRIMARY),
            words(
                    "^a3\\d$|^old fhwa (6|16)$|^b road|landes?stra|staatsstra|departementale|secondaire|secundari|secondari|provincia|arterial minor|^minor art",
                    SECONDARY),
            words(
                    "^old fhwa (7|8|17)$|classified unnumbered|^c road|kreisstra|sammelstra|collectrice|colectora|coletora|tertiaire|terciari|ontsluiting",
                    TERTIARY),
            words("^a73$|laneway|^(service )?lane$|ruelle|callejon|verkehrsberuhigt|zone de rencontre", LIVING_STREET),
            words("^a6[0-4]$|bretelle|slip road|access road|frontage|^roundabout$", UNCLASSIFIED),
            words(
                    "^a4\\d$|^old fhwa (9|19)$|cul de sac|gemeindestra|anlieger|wohnstra|residenti|residencial|desserte|communale|comunale|erftoegang",
                    RESIDENTIAL));

    /** The ways that a network has on request. These words come before all others. */
    private static final List<Map.Entry<Pattern, Optional<RoadClass>>> EXTRA = List.of(
            words("paper|proposed|planned|unbuilt|vacated|abandoned|pending|rail(road|way)", null),
            words("alley|s1730|^a73$|laneway|^(service )?lane$|ruelle|callejon", RoadClass.ALLEY),
            words("sidewalk|crosswalk|gehweg|trottoir|\\bacera", RoadClass.SIDEWALK),
            words(
                    "trail|path|footway|walkway|pedestrian|cycleway|bike|steps|stair|greenway|boardwalk|s1(71|72|82)0|(fuss|fuß|rad|wander)weg|sentier|pieton|cyclable|peatonal|ciclo(via|ruta)|fietspad|voetpad",
                    RoadClass.PATH),
            words("^service|driveway|parking lot|\\bdrwy|s17[58]0", RoadClass.SERVICE));

    private static final Pattern FOR_BICYCLES =
            Pattern.compile("cycl|bike|multi ?use|shared use|s1820|radweg|ciclo|fiets");
    private static final Pattern RAMP = Pattern.compile("\\bramps?\\b|\\blink\\b|s1630|^a63$|bretelle|slip road");

    private ClassWords() {}

    /** The meanings of those of a field's codes that are known. */
    static Map<String, Optional<RoadClass>> meanings(
            Collection<String> codes, Numbering numbering, ReadOptions options) {
        Map<String, Optional<RoadClass>> meanings = new HashMap<>();
        Set<ExtraWays> extras = options.extras();
        for (String code : codes) {
            String word = numbering == Numbering.NONE || !code.matches("\\d\\d?")
                    ? code
                    : (numbering == Numbering.FEDERAL ? "fhwa " : "old fhwa ") + code;
            String plain = Normalizer.normalize(word, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
            found(EXTRA, plain)
                    .filter(entry -> entry.getValue()
                            .filter(extra -> ExtraWays.include(extras, extra))
                            .isPresent())
                    .or(() -> found(options.rules() == ReadingRules.FIRST ? List.of() : PARTICULAR, plain))
                    .or(() -> found(COMMON, word))
                    .ifPresent(entry -> meanings.put(code, entry.getValue()));
        }
        return meanings;
    }

    static boolean isForBicycles(String code) {
        return FOR_BICYCLES.matcher(code).find();
    }

    static boolean isRamp(String code) {
        return RAMP.matcher(code).find();
    }

    private static Optional<Map.Entry<Pattern, Optional<RoadClass>>> found(
            List<Map.Entry<Pattern, Optional<RoadClass>>> words, String code) {
        return words.stream()
                .filter(entry -> entry.getKey().matcher(code).find())
                .findFirst();
    }

    private static Map.Entry<Pattern, Optional<RoadClass>> words(String pattern, @Nullable RoadClass roadClass) {
        return Map.entry(Pattern.compile(pattern), Optional.ofNullable(roadClass));
    }
}
