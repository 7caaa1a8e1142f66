package org.arcfleet.streets.layers.crs;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.ReadingRules;
import org.arcfleet.streets.layers.Layer;

/**
 * Reads a coordinate system in well-known text. One that names its code is looked up. Esri's never do, so theirs are put
 * together from their parts. What is not understood is an {@link IllegalArgumentException}.
 */
final class CrsText {
    private static final int LONGEST = 50_000;
    private static final Pattern TOKEN = Pattern.compile("\"([^\"]*)\"|([\\w.+-]+)\\s*([\\[(])?|([\\])])");

    /** The flattening of GRS 80 and WGS 84. Datums on those lie within a metre or two of each other, with few exceptions. */
    private static final double MODERN_FLATTENING = 298.2572;

    private static final Map<String, String> PROJECTIONS = pairs("""
            lambertconformalconic=lcc lambertconformalconic1sp=lcc lambertconformalconic2sp=lcc transversemercator=tmerc gausskruger=tmerc
            albers=aea albersconicequalarea=aea mercator=merc mercator1sp=merc mercator2sp=merc lambertazimuthalequalarea=laea
            doublestereographic=sterea obliquestereographic=sterea cassini=cass cassinisoldner=cass polyconic=poly krovak=krovak
            newzealandmapgrid=nzmg hotineobliquemercatorazimuthcenter=omerc swissobliquecylindrical=somerc
            hotineobliquemercatorazimuthnaturalorigin=omerc hotineobliquemercator=omerc""");

    private static final Map<String, String> PARAMETERS = pairs("""
            falseeasting=x_0 falsenorthing=y_0 centralmeridian=lon_0 longitudeofcenter=lon_0 longitudeoforigin=lon_0 latitudeoforigin=lat_0
            latitudeofcenter=lat_0 standardparallel1=lat_1 standardparallel2=lat_2 scalefactor=k_0 azimuth=alpha
            rectifiedgridangle=gamma""");

    /** A keyword with what is in its brackets. */
    private record WktNode(String keyword, List<String> words, List<WktNode> parts) {
        Stream<WktNode> all(String wanted) {
            return parts.stream().filter(part -> part.keyword.equalsIgnoreCase(wanted));
        }

        WktNode get(String wanted) {
            return all(wanted).findFirst().orElseThrow(() -> new IllegalArgumentException("it has no " + wanted));
        }

        String word(int index) {
            return index < words.size() ? words.get(index) : "";
        }

        double number(int index) {
            return Double.parseDouble(word(index));
        }
    }

    private CrsText() {}

    static CoordinateSystem read(String text, ReadingRules rules) {
        WktNode root = parse(text);
        WktNode system = root.keyword.equalsIgnoreCase("COMPD_CS") && !root.parts.isEmpty() ? root.parts.get(0) : root;
        return Stream.concat(system.all("AUTHORITY"), system.all("ID"))
                .filter(code ->
                        code.word(0).equalsIgnoreCase("EPSG") && code.word(1).matches("\\d{4,6}"))
                .flatMap(code -> CoordinateSystem.ofCode("EPSG", Integer.parseInt(code.word(1))).stream())
                .findFirst()
                .orElseGet(() -> assembled(system, rules));
    }

    private static CoordinateSystem assembled(WktNode system, ReadingRules rules) {
        String name = MessageWords.brief(system.word(0).replace('_', ' '));
        if (system.keyword.equalsIgnoreCase("GEOGCS")) {
            return new CoordinateSystem(name, "+proj=longlat " + datum(system, rules), isKnown(system));
        }
        String method = Layer.key(system.get("PROJECTION").word(0));
        if (method.equals("mercatorauxiliarysphere") || Layer.key(name).matches(".*(pseudo|web)mercator.*")) {
            return CoordinateSystem.named("EPSG:3857");
        }
        String projection = PROJECTIONS.get(method);
        if (projection == null) {
            throw new IllegalArgumentException("its projection is "
                    + MessageWords.brief(system.get("PROJECTION").word(0)));
        }
        double metres = system.get("UNIT").number(1);
        double degrees =
                Math.round(Math.toDegrees(system.get("GEOGCS").get("UNIT").number(1)) * 1e6) / 1e6;
        Map<String, Double> values = new TreeMap<>();
        system.all("PARAMETER")
                .forEach(parameter -> Optional.ofNullable(PARAMETERS.get(Layer.key(parameter.word(0))))
                        .ifPresent(key -> values.put(
                                key,
                                parameter.number(1)
                                        * (key.matches("[xy]_0") ? metres : key.equals("k_0") ? 1 : degrees))));
        if (projection.equals("omerc") && values.getOrDefault("alpha", 0.0) == 90) {
            projection = "somerc";
            values.remove("alpha");
        } else if (projection.equals("omerc")) {
            values.put("lonc", requireNonNullElse(values.remove("lon_0"), 0.0));
            values.putIfAbsent("gamma", values.getOrDefault("alpha", 0.0));
            projection += method.endsWith("center") ? "" : " +no_uoff";
        } else if (projection.equals("lcc")) {
            values.putIfAbsent("lat_1", values.getOrDefault("lat_0", 0.0));
        } else if (projection.equals("merc") && values.containsKey("lat_1")) {
            values.put("lat_ts", values.get("lat_1"));
        }
        var parameters = new StringBuilder(
                "+proj=" + projection + " +to_meter=" + metres + " " + datum(system.get("GEOGCS"), rules));
        values.forEach((key, value) -> parameters
                .append(" +")
                .append(key)
                .append('=')
                .append(BigDecimal.valueOf(value).toPlainString()));
        return new CoordinateSystem(name, parameters.toString(), isKnown(system.get("GEOGCS")));
    }

    /** The shift to WGS 84 is the stated one, or that of the EPSG datum of this name. An old datum can be 200 m off without one. */
    private static String datum(WktNode geographic, ReadingRules rules) {
        WktNode datum = geographic.get("DATUM");
        WktNode spheroid = datum.get("SPHEROID");
        if (geographic.get("PRIMEM").number(1) != 0) {
            throw new IllegalArgumentException("its longitudes do not count from Greenwich");
        }
        // Proj4J misreads +rf. A sphere's is given as 0.
        double flattening = spheroid.number(2) == 0 ? 0 : 1 / spheroid.number(2);
        String shape = "+a=" + spheroid.number(1) + " +b=" + spheroid.number(1) * (1 - flattening);
        if (datum.all("TOWGS84").findAny().isPresent()) {
            return shape + " +towgs84="
                    + datum.get("TOWGS84").words.stream()
                            .map(word -> String.valueOf(Double.parseDouble(word)))
                            .collect(Collectors.joining(","));
        }
        return Stream.concat(
                        names(geographic).flatMap(name -> DatumCodes.of(name).stream()),
                        names(geographic)
                                .filter(name -> rules != ReadingRules.FIRST)
                                .flatMap(name -> DatumCodes.ofOlderName(name).stream()))
                .flatMap(code -> CoordinateSystem.ofCode("EPSG", code).stream())
                .map(known -> known.parameters().replace("+proj=longlat ", ""))
                .filter(known -> known.matches(".*\\+(datum|towgs84)=.*"))
                .findFirst()
                .or(() -> Optional.of(shape).filter(unused -> Math.abs(spheroid.number(2) - MODERN_FLATTENING) < 1e-3))
                .orElseThrow(() -> new IllegalArgumentException("its datum is " + MessageWords.brief(datum.word(0))));
    }

    private static Stream<String> names(WktNode geographic) {
        return Stream.of(geographic.get("DATUM").word(0), geographic.word(0));
    }

    private static boolean isKnown(WktNode geographic) {
        return geographic.get("DATUM").all("TOWGS84").findAny().isPresent()
                || names(geographic).anyMatch(DatumCodes::isKnown);
    }

    private static WktNode parse(String text) {
        Deque<WktNode> open = new ArrayDeque<>(List.of(new WktNode("", new ArrayList<>(), new ArrayList<>())));
        Matcher token = TOKEN.matcher(text.substring(0, Math.min(text.length(), LONGEST)));
        while (token.find()) {
            if (token.group(3) != null) {
                var part = new WktNode(token.group(2), new ArrayList<>(), new ArrayList<>());
                open.element().parts.add(part);
                open.push(part);
            } else if (token.group(4) == null) {
                open.element().words.add(requireNonNullElse(token.group(1), token.group(2)));
            } else if (open.size() == 2) {
                return open.element();
            } else if (open.size() > 2) {
                open.pop();
            }
        }
        throw new IllegalArgumentException("it is not well-known text, or is cut short");
    }

    private static Map<String, String> pairs(String text) {
        return Stream.of(text.split("\\s+"))
                .map(pair -> pair.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }
}
