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
        if (line.size() == 1) {
            write(line.first());
        } else {
            json.writeStartArray();
            for (int i = 0; i < line.size(); i++) {
                write(line.point(i));
            }
            json.writeEndArray();
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    private void write(LonLat point) throws IOException {
        json.writeStartArray();
        json.writeNumber(ValueFormats.degrees(point.lon()));
        json.writeNumber(ValueFormats.degrees(point.lat()));
        json.writeEndArray();
    }

    @Override
    public void close() throws IOException {
        json.writeEndArray();
        json.writeEndObject();
        json.writeRaw('\n');
        json.close();
    }
}
