package org.arcfleet.streets.layers.formats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.NumberReader;
import org.arcfleet.streets.layers.formats.SourceFile.Content;
import org.locationtech.jts.geom.Coordinate;

/** Reads the track points of a GPX file. Their fields are their track's name and their own elements, such as time, speed and course. */
final class GpxLayer {
    private GpxLayer() {}

    static Content read(KmlLayer.Element gpx, SourceFile source) {
        Set<String> fields = new LinkedHashSet<>();
        List<LayerRow> rows = new ArrayList<>();
        gpx.all("trk")
                .forEach(track -> track.all("trkpt").forEach(point -> {
                    Map<String, String> values = new LinkedHashMap<>();
                    addLeaves(point, values);
                    values.remove("name");
                    TextDecoding.put(values, "name", track.textOf("name"));
                    fields.addAll(values.keySet());
                    source.countRow(fields.size() > SourceFile.MAX_FIELDS ? fields.size() : values.size());
                    Double lon = NumberReader.ifPlain(point.attribute("lon").strip());
                    Double lat = NumberReader.ifPlain(point.attribute("lat").strip());
                    if (lon == null || lat == null) {
                        throw source.refusal(
                                "track point " + (rows.size() + 1), "it has no lon and lat, or they are not numbers");
                    }
                    rows.add(new LayerRow(
                            "track point",
                            rows.size() + 1,
                            values,
                            SourceFile.GEOMETRY.createPoint(new Coordinate(lon, lat))));
                }));
        if (rows.isEmpty()) {
            throw source.refusal(
                    "is a GPX file with no track points. Waypoints and planned routes say nothing of what was driven");
        }
        return new Content("gpx", null, List.copyOf(fields), rows);
    }

    private static void addLeaves(KmlLayer.Element parent, Map<String, String> values) {
        for (KmlLayer.Element child : parent.children()) {
            TextDecoding.put(values, child.tag(), child.children().isEmpty() ? child.text() : "");
            addLeaves(child, values);
        }
    }
}
