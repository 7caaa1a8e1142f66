package org.arcfleet.planning.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.Writer;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Polyline;

/** Writes {@code routes.geojson} and {@code unserved.geojson}, with one feature a line. */
final class GeoJsonFiles {
    private static final JsonFactory JSON =
            JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

    private final JsonGenerator json;

    private GeoJsonFiles(Writer out) throws IOException {
        json = JSON.createGenerator(out);
        json.writeStartObject();
        json.writeStringField("type", "FeatureCollection");
        json.writeArrayFieldStart("features");
    }

    static void writeRoutes(Plan plan, Writer out) throws IOException {
        var file = new GeoJsonFiles(out);
        for (Route route : plan.routes()) {
            var times = new TimestampFormat(plan.zone());
            int seq = 1;
            for (Step step : route.steps()) {
                file.write(times, route, seq++, step);
            }
        }
        file.end();
    }

    static void writeUnserved(Plan plan, Writer out) throws IOException {
        var file = new GeoJsonFiles(out);
        for (UnservedEntry task : plan.unserved()) {
            file.write(task);
        }
        file.end();
    }

    private void write(TimestampFormat times, Route route, int seq, Step step) throws IOException {
        startFeature();
        json.writeStringField("vehicle", route.vehicle());
        json.writeNumberField("seq", seq);
        json.writeStringField("action", ValueFormats.word(step.action()));
        json.writeStringField("mode", ValueFormats.word(step.mode()));
        json.writeStringField("segment", step.segment());
        json.writeStringField("street", step.street());
        json.writeObjectField("priority", step.priority());
        json.writeStringField("start", times.of(step.start()));
        json.writeStringField("end", times.of(step.end()));
        json.writeNumberField("load", ValueFormats.load(step.load()));
        json.writeNumberField("shift", step.shift());
        if (step.segment() != null) {
            json.writeBooleanField("forward", step.forward());
        }
        if (step.pass() > 0) {
            json.writeNumberField("pass", step.pass());
        }
        if (step.side() != null) {
            json.writeStringField("side", ValueFormats.word(step.side()));
        }
        if (step.product() != null) {
            json.writeStringField("product", step.product());
        }
        endFeature(step.line());
    }

    private void write(UnservedEntry task) throws IOException {
        startFeature();
        json.writeStringField("segment", task.segment());
        json.writeStringField("street", task.street());
        json.writeNumberField("priority", task.priority());
        json.writeNumberField("pass", task.pass());
        json.writeStringField("cause", ValueFormats.word(task.cause()));
        json.writeStringField("reason", task.reason());
        endFeature(task.line());
    }

    private void startFeature() throws IOException {
        json.writeRaw('\n');
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        json.writeObjectFieldStart("properties");
    }

    private void endFeature(Polyline line) throws IOException {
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

    private void end() throws IOException {
        json.writeEndArray();
        json.writeEndObject();
        json.writeRaw('\n');
        json.close();
    }
}
