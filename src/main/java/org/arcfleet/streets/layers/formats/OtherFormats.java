package org.arcfleet.streets.layers.formats;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;

/** Names the formats that are not read, and says what to export instead. */
final class OtherFormats {
    private static final String EXPORT = ". Export the layer as GeoJSON, a GeoPackage or a zipped Shapefile";
    private static final String SAVE = ". Save it as .xlsx or CSV";

    /** By how a file begins, read as Latin-1. */
    private static final List<Map.Entry<Pattern, String>> BY_START = List.of(
            format("PK\3\4", "holds another archive. Unpack the outer one"),
            format("\0\0'\n", "is one part of a Shapefile. Zip it together with its .shx, .dbf and .prj files"),
            format(
                    "[\3\4\60\u0083\u008b].[\1-\14][\1-\37]...\0",
                    "is a dBASE table, such as the .dbf file of a Shapefile. Zip it together with its .shp, .shx and .prj files, or save it as CSV"),
            format("\u00d0\u00cf\u0011\u00e0", "is an old or a password-protected Excel file" + SAVE),
            format("\u001f\u008b", "is packed with gzip. Unpack it first"),
            format("BZh\\d", "is packed with bzip2; unpack it first"),
            format(
                    "7z\u00bc\u00af|Rar!\u001a|\u00fd7zXZ|\\(\u00b5/\u00fd|.{257}ustar",
                    "is a 7z, RAR, xz, zstd or tar archive. Unpack it, or pack it as a zip"),
            format("%PDF", "is a PDF document, and holds no table that can be read"),
            format(
                    "II\\*\0|MM\0\\*|\u0089PNG|\u00ff\u00d8\u00ff",
                    "is a picture. A map must hold its streets as lines" + EXPORT),
            format("fgb\3fgb", "is a FlatGeobuf file" + EXPORT),
            format("PAR1[\0-\37]", "is a Parquet or GeoParquet file" + EXPORT),
            format("PMTiles", "is a file of map tiles, whose lines are cut at the tiles' edges" + EXPORT),
            format("....Standard (Jet|ACE) DB", "is an Access database or an Esri personal geodatabase" + EXPORT),
            format("AC10\\d\\d\0", "is an AutoCAD drawing (DWG)" + EXPORT),
            format(
                    "AutoCAD Binary DXF|(\\s*999\\s[^\n]*\n[^\n]*)?\\s*0\\s+SECTION\\s",
                    "is an AutoCAD drawing (DXF)" + EXPORT),
            format("(?i)!table\\s|version \\d+\\s+charset ", "is a MapInfo file" + EXPORT),
            format(
                    "\u00ff\u00e0\4o5[mc]2",
                    "is an OpenStreetMap file in the o5m format. Convert it with 'osmium cat -o map.osm.pbf'"),
            format("version https://git-lfs", "is only a Git LFS pointer. Download the file that it stands for"));

    /** By the name of any file in a zip archive. */
    private static final List<Map.Entry<Pattern, String>> BY_ENTRY = List.of(
            format("(?i).*\\.gdbtable$", LayerReader.GEODATABASE),
            format("(?i).*\\.(tab|mif)$", "holds a MapInfo file" + EXPORT),
            format("(?i).*\\.(dxf|dwg|dgn)$", "holds a CAD drawing" + EXPORT),
            format("(?i).*\\.gml$", "holds a GML file" + EXPORT),
            format("(?i).*\\.(qgs|lyrx?|mapx|mxd)$", "is a GIS project, which only points to its layers" + EXPORT),
            format("(?i).*\\.(osm|pbf)$", "holds an OpenStreetMap file. Unpack it first"),
            format("content\\.xml$", "is an OpenDocument file" + SAVE),
            format("xl/workbook\\.bin$", "is a binary Excel workbook (.xlsb)" + SAVE),
            format(
                    "(word|ppt)/",
                    "is a Word or PowerPoint document. Copy its table into a spreadsheet, and save that as .xlsx or CSV"));

    private OtherFormats() {}

    static void refuseByStart(String start, SourceFile source) {
        refuse(BY_START, List.of(start), source);
    }

    static void refuseByEntries(ZipArchive archive, SourceFile source) {
        refuse(BY_ENTRY, archive.names(), source);
    }

    /** Looks at an object at the top of a JSON file, less its features. */
    static void refuseJson(JsonNode top, SourceFile source) {
        if (top.path("type").asText().equals("Topology")) {
            throw source.refusal("is TopoJSON" + EXPORT);
        }
        if (top.path("elements").isArray()) {
            throw source.refusal("is Overpass's JSON. Ask Overpass for XML, with [out:xml]");
        }
        if (top.path("error").isObject()) {
            throw source.refusal("is a server's error, and not a layer: \""
                    + MessageWords.brief(top.at("/error/message").asText()) + "\". Download it again");
        }
        if (top.has("transform") && top.has("geometryType")) {
            throw source.refusal(
                    "is Esri's JSON with quantized coordinates. Query the layer with no quantizationParameters");
        }
        if (top.has("currentVersion")
                || top.has("operationalLayers")
                || top.path("layers").isArray()) {
            throw source.refusal(
                    "describes an ArcGIS service or map. Download one layer of it, such as with /query?where=1=1&outFields=*&f=geojson");
        }
        if (top.has("meta") && top.path("data").isArray()) {
            throw source.refusal("is an open-data portal's own JSON. Export it as GeoJSON or CSV");
        }
    }

    /** For XML that is not KML, by the name of its first element. */
    static BadInputException xmlRefusal(String root, SourceFile source) {
        return source.refusal("begins with <" + MessageWords.brief(root) + ">, and so "
                + switch (root.toLowerCase(Locale.ROOT)) {
                    case "html" -> "is a web page (HTML). The download may have failed, or may need a sign-in";
                    case "gpx" -> "is a GPX file, which holds a GPS track" + EXPORT;
                    case "featurecollection", "citymodel" -> "is a GML file" + EXPORT;
                    case "workbook" -> "is an Excel 2003 XML file" + SAVE;
                    case "osm" -> "is an OpenStreetMap file, which can only be a network" + EXPORT;
                    case "osmchange" ->
                        "holds changes to an OpenStreetMap file. Apply them with 'osmium apply-changes'";
                    case "exceptionreport", "serviceexceptionreport" ->
                        "is a map server's error, and not a layer. Download it again";
                    default -> "is neither OpenStreetMap's XML nor KML" + EXPORT;
                });
    }

    private static void refuse(List<Map.Entry<Pattern, String>> formats, Collection<String> texts, SourceFile source) {
        for (Map.Entry<Pattern, String> format : formats) {
            if (texts.stream().anyMatch(text -> format.getKey().matcher(text).lookingAt())) {
                throw source.refusal(format.getValue());
            }
        }
    }

    private static Map.Entry<Pattern, String> format(String pattern, String problem) {
        return Map.entry(Pattern.compile(pattern, Pattern.DOTALL), problem);
    }
}
