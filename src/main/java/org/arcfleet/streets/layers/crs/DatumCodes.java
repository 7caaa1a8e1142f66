package org.arcfleet.streets.layers.crs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.locationtech.proj4j.CRSFactory;

/** The codes of EPSG's geographic systems, by their own names and by those of their datums. Esri's spellings of them are found too. */
final class DatumCodes {
    /** The families of satellite-based datums, all of which lie within two metres of WGS 84. */
    private static final Pattern MODERN = Pattern.compile(
            "^(wgs84|worldgeodetic|nad83|northamerican83|etr[sf]|european(terrestrial|89)|itrf|gda|sirgas|nzgd2|jgd|china2000|cgcs|korea2|rgf|sweref|euref|irenet|twd97|svy21|grs80)");

    private static final Map<String, Integer> CODES =
            load("proj4/wkt/epsg.properties", "^(\\d{4})=GEOGCS\\[\"([^\"]+)\",\\s*DATUM\\[\"([^\"]+)\"");

    /** EPSG has renamed some, such as Israel to Israel 1993, and Esri keeps the name that it began with. */
    private static final Map<String, Integer> OLDER_CODES =
            load("proj4/gcs.csv", "^(\\d{4}),([^,\\n]+),\\d+,([^,\\n]+),");

    private DatumCodes() {}

    static Optional<Integer> of(String name) {
        return Optional.ofNullable(CODES.get(key(name)));
    }

    static Optional<Integer> ofOlderName(String name) {
        return Optional.ofNullable(OLDER_CODES.get(key(name)))
                .filter(code -> !MODERN.matcher(key(name)).find());
    }

    static boolean isKnown(String name) {
        return MODERN.matcher(key(name)).find()
                || of(name).or(() -> ofOlderName(name)).isPresent();
    }

    private static String key(String name) {
        return name.replaceFirst("^(D|GCS)_", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9+]|datum|19(?=\\d\\d)", "");
    }

    /** The pattern finds a line's code and its two names. */
    private static Map<String, Integer> load(String resource, String line) {
        Map<String, Integer> codes = new HashMap<>();
        try (InputStream in = requireNonNull(CRSFactory.class.getClassLoader().getResourceAsStream(resource))) {
            Pattern.compile(line, Pattern.MULTILINE)
                    .matcher(new String(in.readAllBytes(), UTF_8))
                    .results()
                    .forEach(found -> {
                        codes.putIfAbsent(key(found.group(2)), Integer.valueOf(found.group(1)));
                        codes.putIfAbsent(key(found.group(3)), Integer.valueOf(found.group(1)));
                    });
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
        return codes;
    }
}
