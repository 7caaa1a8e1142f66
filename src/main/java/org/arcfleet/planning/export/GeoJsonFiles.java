package org.arcfleet.planning.export;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.planning.plan.TandemPlace;
import org.arcfleet.planning.plan.UnservedEntry;

/** Writes {@code routes.geojson} and {@code unserved.geojson}. */
final class GeoJsonFiles {

    private GeoJsonFiles() {}

    static void writeRoutes(Plan plan, Writer out) throws IOException {
        try (var file = new FeatureWriter(out)) {
            for (Route route : plan.routes()) {
                var times = new TimestampFormat(plan.zone());
                int seq = 1;
                for (Step step : route.steps()) {
                    write(file, times, route, seq++, step);
                }
            }
        }
    }

    static void writeUnserved(Plan plan, Writer out) throws IOException {
        try (var file = new FeatureWriter(out)) {
            for (UnservedEntry task : plan.unserved()) {
                write(file, task);
            }
        }
    }

    private static void write(FeatureWriter file, TimestampFormat times, Route route, int seq, Step step)
            throws IOException {
        JsonGenerator json = file.startFeature();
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
        TandemPlace tandem = step.tandem();
        if (tandem != null) {
            json.writeStringField("tandem", String.join(",", tandem.vehicles()));
        }
        file.endFeature(step.line());
    }

    private static void write(FeatureWriter file, UnservedEntry task) throws IOException {
        JsonGenerator json = file.startFeature();
        json.writeStringField("segment", task.segment());
        json.writeStringField("street", task.street());
        json.writeNumberField("priority", task.priority());
        json.writeNumberField("pass", task.pass());
        json.writeStringField("cause", ValueFormats.word(task.cause()));
        json.writeStringField("reason", task.reason());
        file.endFeature(task.line());
    }
}
