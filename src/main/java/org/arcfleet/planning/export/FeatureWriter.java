package org.arcfleet.planning.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Polyline;

/** Writes a GeoJSON collection, with one feature a line. It leaves its writer open. */
public final class FeatureWriter implements Closeable {
    private static final JsonFactory JSON =
            JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

    private final JsonGenerator json;
    private final StringBuilder coordinates = new StringBuilder();

    public FeatureWriter(Writer out) throws IOException {
        json = JSON.createGenerator(out);
        json.writeStartObject();
        json.writeStringField("type", "FeatureCollection");
        json.writeArrayFieldStart("features");
    }

    /** Gives the place for the feature's properties. */
    public JsonGenerator startFeature() throws IOException {
        json.writeRaw('\n');
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        json.writeObjectFieldStart("properties");
        return json;
    }

    public void endFeature(Polyline line) throws IOException {
        json.writeEndObject();
        json.writeObjectFieldStart("geometry");
        json.writeStringField("type", line.size() == 1 ? "Point" : "LineString");
        json.writeFieldName("coordinates");
        coordinates.setLength(0);
        coordinates.append(line.size() == 1 ? "" : "[");
        for (int i = 0; i < line.size(); i++) {
            LonLat point = line.point(i);
            ValueFormats.appendDegrees(coordinates.append(i == 0 ? "[" : ",["), point.lon());
            ValueFormats.appendDegrees(coordinates.append(','), point.lat()).append(']');
        }
        json.writeRawValue(coordinates.append(line.size() == 1 ? "" : "]").toString());
        json.writeEndObject();
        json.writeEndObject();
    }

    @Override
    public void close() throws IOException {
        json.writeEndArray();
        json.writeEndObject();
        json.writeRaw('\n');
        json.close();
    }
}
