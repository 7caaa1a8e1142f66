package org.arcfleet.streets.layers.crs;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.ReadingRules;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.io.Proj4FileReader;

/**
 * A coordinate system, by its name for people and its PROJ parameters.
 *
 * @param datumKnown false if only its ellipsoid says that it lies near WGS 84
 */
public record CoordinateSystem(String name, String parameters, boolean datumKnown) {
    private static final Pattern CODE =
            Pattern.compile("(?i)(?:.*?(EPSG|ESRI)(?:[:/ ]+[\\d.]+(?=[:/]))?[:/ ]*)?(\\d{4,6})");
    private static final String WGS84 = "+proj=longlat +datum=WGS84";

    /** The mean shift for the United States, good to about 10 m. The exact one takes grids that are not at hand. */
    private static final String NAD27 = "+ellps=clrk66 +towgs84=-8,160,176";

    private static final Pattern MODERN_ELLIPSOID = Pattern.compile("\\+ellps=(GRS80|WGS84)|\\+a=6378137\\b");

    /** An old survey is bent, so that a shift in whole metres with no rotation is only its mean. */
    private static final Pattern MEAN_SHIFT = Pattern.compile(
            "\\+datum=(NAD27|carthage)|\\+towgs84=(?=[^ ]*\\d\\d)(-?\\d+(\\.0)?,){2}-?\\d+(\\.0)?(,0(\\.0)?){0,4}( |$)");

    CoordinateSystem(String name, String parameters) {
        this(name, parameters, true);
    }

    /** Such as 2249, EPSG:2249 or urn:ogc:def:crs:EPSG::2249. */
    public static CoordinateSystem named(String name) {
        Matcher code = CODE.matcher(MessageWords.brief(name).strip());
        if (name.matches("(?i).*(CRS:?8[34]|WGS ?84)")) {
            return new CoordinateSystem("WGS 84", WGS84);
        }
        return Optional.of(code)
                .filter(Matcher::matches)
                .flatMap(found -> ofCode("EPSG", Integer.parseInt(found.group(2)))
                        .or(() -> ofCode("ESRI", Integer.parseInt(found.group(2)))))
                .orElseThrow(() -> new BadInputException("the coordinate system \"" + MessageWords.brief(name)
                        + "\" is not known. Name it by its code with the option crs, such as EPSG:2249."));
    }

    public static Optional<CoordinateSystem> ofCode(String authority, int code) {
        // Esri's and Google's numbers for the projection of web maps.
        int usual = code == 102100 || code == 900913 ? 3857 : code;
        return Optional.ofNullable(new Proj4FileReader().getParameters(authority + ":" + usual))
                .map(parameters -> new CoordinateSystem(authority + ":" + usual, String.join(" ", parameters)));
    }

    /** The text of a .prj file, or a GeoPackage's definition. */
    public static CoordinateSystem ofWkt(String text, String file, ReadingRules rules) {
        try {
            return CrsText.read(text, rules);
        } catch (IllegalArgumentException problem) {
            throw new BadInputException(
                    file + " has a coordinate system that is not understood: " + problem.getMessage()
                            + ". Name it with the option crs, such as EPSG:2249.",
                    problem);
        }
    }

    /** A warning, unless the shift from its datum to WGS 84 is known to within a few metres. */
    public Optional<String> doubt() {
        boolean modern = MODERN_ELLIPSOID.matcher(parameters).find();
        String advice = " Export the layer in WGS 84 if it is to fit GPS positions or other layers.";
        if (!datumKnown || !(modern || parameters.matches(".*\\+(datum|towgs84)=.*"))) {
            return Optional.of("The datum shift from " + name
                    + " to WGS 84 is not known, so places may be off by hundreds of metres." + advice);
        }
        return Optional.of("The datum shift from " + name
                        + " to WGS 84 is not known exactly, so places may be off by 10 m or more." + advice)
                .filter(unused -> MEAN_SHIFT.matcher(parameters).find());
    }

    public boolean isGeographic() {
        return parameters.contains("+proj=longlat");
    }

    /** It gives numbers that are not finite for a point that the system does not cover. */
    public UnaryOperator<Coordinate> toLonLat() {
        if (parameters.startsWith(WGS84)) {
            return point -> point;
        }
        CoordinateTransform transform;
        try {
            var factory = new CRSFactory();
            CoordinateReferenceSystem own =
                    factory.createFromParameters(name, parameters.replace("+datum=NAD27", NAD27));
            transform = new CoordinateTransformFactory()
                    .createTransform(own, factory.createFromParameters("WGS 84", WGS84));
        } catch (RuntimeException problem) {
            throw new BadInputException(
                    "the coordinate system " + name + " is not supported: " + problem.getMessage()
                            + ". Export the layer in WGS 84.",
                    problem);
        }
        return point -> {
            try {
                // A projection's iterations need not end for numbers far beyond the earth's size.
                ProjCoordinate place =
                        transform.transform(new ProjCoordinate(within(point.x), within(point.y)), new ProjCoordinate());
                return new Coordinate(place.x, place.y);
            } catch (RuntimeException outside) {
                return new Coordinate(Double.NaN, Double.NaN);
            }
        };
    }

    private static double within(double coordinate) {
        if (!(Math.abs(coordinate) < 1e9)) {
            throw new IllegalArgumentException();
        }
        return coordinate;
    }
}
