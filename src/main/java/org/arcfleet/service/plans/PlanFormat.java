package org.arcfleet.service.plans;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.arcfleet.common.MessageValue;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.Route;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.Polyline;

/**
 * Plans and routes as the database holds them: a version byte, then the records as gzipped JSON.
 *
 * <p>A record may gain or lose a component without a new version: an absent one reads as null, zero or empty. Renaming
 * one needs an alias or a new version, and the test's stored sample fails until it has one.
 */
final class PlanFormat {
    private static final int VERSION = 1;
    private static final String ROUTES = "routes";
    private static final double UNITS_PER_DEGREE = 1e7;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final ObjectMapper JSON = mapper();

    private PlanFormat() {}

    static byte[] write(Route route) {
        return encode(route);
    }

    static byte[] writeWithoutRoutes(Plan plan) {
        return encode(JSON.<ObjectNode>valueToTree(plan.with(List.of())).without(ROUTES));
    }

    static Route readRoute(byte[] route) {
        return decode(route, Route.class);
    }

    static Plan readPlan(byte[] withoutRoutes, List<Route> routes) {
        return decode(withoutRoutes, Plan.class).with(routes);
    }

    private static byte[] encode(Object value) {
        var bytes = new ByteArrayOutputStream();
        bytes.write(VERSION);
        try (var out = new GZIPOutputStream(bytes)) {
            JSON.writeValue(out, value);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
        return bytes.toByteArray();
    }

    private static <T> T decode(byte[] stored, Class<T> type) {
        if (stored[0] != VERSION) {
            throw new IllegalStateException("the plan is in format " + stored[0] + ", from a later release");
        }
        try (var in = new GZIPInputStream(new ByteArrayInputStream(stored, 1, stored.length - 1), BUFFER_BYTES)) {
            return JSON.readValue(in, type);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    private static ObjectMapper mapper() {
        var lines = new SimpleModule()
                .addSerializer(Polyline.class, new LineWriter())
                .addDeserializer(Polyline.class, new LineReader())
                .addDeserializer(Instant.class, new TimeReader());
        var mapper = JsonMapper.builder()
                .addModules(new JavaTimeModule(), lines)
                .addMixIn(MessageValue.class, TypedByFieldNames.class)
                .registerSubtypes(MessageValue.class.getPermittedSubclasses())
                .defaultPropertyInclusion(JsonInclude.Value.ALL_NON_NULL)
                .disable(
                        SerializationFeature.WRITE_DATES_AS_TIMESTAMPS,
                        SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
        for (Class<?> collection : List.of(List.class, Set.class, Map.class)) {
            mapper.withConfigOverride(
                    collection, type -> type.setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY)));
        }
        return mapper.build();
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION)
    private interface TypedByFieldNames {}

    /** Writes a line as longitudes and latitudes in 1e-7 degrees, each relative to the point before. */
    private static final class LineWriter extends JsonSerializer<Polyline> {
        @Override
        public void serialize(Polyline line, JsonGenerator out, SerializerProvider unused) throws IOException {
            out.writeStartArray();
            var previous = new LonLat(0, 0);
            for (int i = 0; i < line.size(); i++) {
                LonLat point = line.point(i);
                out.writeNumber(Math.round((point.lon() - previous.lon()) * UNITS_PER_DEGREE));
                out.writeNumber(Math.round((point.lat() - previous.lat()) * UNITS_PER_DEGREE));
                previous = point;
            }
            out.writeEndArray();
        }
    }

    private static final class LineReader extends JsonDeserializer<Polyline> {
        @Override
        public Polyline deserialize(JsonParser in, DeserializationContext context) throws IOException {
            long[] steps = context.readValue(in, long[].class);
            List<LonLat> points = new ArrayList<>();
            long lon = 0;
            long lat = 0;
            for (int i = 0; i < steps.length; i += 2) {
                lon += steps[i];
                lat += steps[i + 1];
                points.add(new LonLat(lon / UNITS_PER_DEGREE, lat / UNITS_PER_DEGREE));
            }
            return Polyline.of(points);
        }
    }

    /** A city's plan has 100,000 times, and the general parser would take most of the time of reading it. */
    private static final class TimeReader extends JsonDeserializer<Instant> {
        private static final int SECONDS_END = "2027-01-12T05:00:00".length();

        @Override
        public Instant deserialize(JsonParser in, DeserializationContext context) throws IOException {
            String text = in.getText();
            boolean hasMillis = text.length() == SECONDS_END + ".000Z".length();
            if (text.charAt(4) != '-' || !(hasMillis || text.length() == SECONDS_END + 1)) {
                return Instant.parse(text);
            }
            IntBinaryOperator part = (from, to) -> Integer.parseInt(text, from, to, 10);
            return LocalDateTime.of(
                            part.applyAsInt(0, 4),
                            part.applyAsInt(5, 7),
                            part.applyAsInt(8, 10),
                            part.applyAsInt(11, 13),
                            part.applyAsInt(14, 16),
                            part.applyAsInt(17, 19))
                    .toInstant(ZoneOffset.UTC)
                    .plusMillis(hasMillis ? part.applyAsInt(20, 23) : 0);
        }
    }
}
