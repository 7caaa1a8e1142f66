package org.arcfleet.streets;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import uk.recurse.geocoding.reverse.ReverseGeocoder;

/**
 * The country that a map lies in, and what follows from that.
 *
 * @param code its two letters in ISO 3166
 */
public record Country(String code, String name) {
    private static final Set<String> KEEPS_LEFT = codes("""
            AG AI AU BB BD BM BN BS BT BW CC CK CX CY DM FJ FK GB GD GG GY HK ID IE IM IN JE JM JP KE KI KN KY LC LK LS MO MS MT MU MV MW
            MY MZ NA NF NP NR NU NZ PG PK PN SB SC SG SH SR SZ TC TH TK TL TO TT TV TZ UG VC VG VI WS ZA ZM ZW""");

    private static final Set<String> SIGNS_IN_MILES =
            codes("AG AI AS BS BZ DM FK GB GD GG GU IM JE KN KY LC LR MH MP MS PR SH TC US VC VG VI");

    private static final int SAMPLES = 25;

    /** The outlines are simplified, so a town on the coast may lie just off them. These are about 2, 5 and 20 km. */
    private static final double[] REACH_DEGREES = {0.02, 0.05, 0.2};

    /** Loaded when it is first needed, which takes a few tenths of a second. */
    private static final class Outlines {
        static final ReverseGeocoder ALL = new ReverseGeocoder();
    }

    /** The country of most of these places; empty on the high seas. There must be at least one. */
    public static Optional<Country> of(List<LonLat> places) {
        int count = Math.min(SAMPLES, places.size());
        List<LonLat> samples = IntStream.range(0, count)
                .mapToObj(sample -> places.get(sample * places.size() / count))
                .toList();
        Optional<Country> found = commonest(samples.stream());
        for (double reach : REACH_DEGREES) {
            found = found.or(() -> commonest(samples.stream().flatMap(place -> around(place, reach))));
        }
        return found;
    }

    public DrivingSide drivingSide() {
        return KEEPS_LEFT.contains(code) ? DrivingSide.LEFT : DrivingSide.RIGHT;
    }

    public boolean signsInMiles() {
        return SIGNS_IN_MILES.contains(code);
    }

    private static Stream<LonLat> around(LonLat place, double degrees) {
        return IntStream.range(0, 8)
                .mapToObj(eighth -> new LonLat(
                        place.lon() + degrees * Math.cos(eighth * Math.PI / 4),
                        place.lat() + degrees * Math.sin(eighth * Math.PI / 4)));
    }

    private static Optional<Country> commonest(Stream<LonLat> places) {
        return places
                .flatMap(place -> Outlines.ALL.getCountry(place.lat(), place.lon()).stream())
                .map(found -> new Country(found.iso(), found.name()))
                .collect(Collectors.groupingBy(country -> country, LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    private static Set<String> codes(String list) {
        return Set.of(list.split("\\s+"));
    }
}
