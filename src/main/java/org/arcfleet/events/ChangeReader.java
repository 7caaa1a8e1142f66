package org.arcfleet.events;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.arcfleet.common.BadInputException;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.match.TravelDirection;
import org.arcfleet.streets.tracks.EquipmentState;
import org.jspecify.annotations.Nullable;

/** Reads an event's {@code data}. */
final class ChangeReader {
    private static final Set<String> CLOSED_FIELDS =
            Set.of("network", "where", "direction", "from", "until", "description");
    private static final Set<String> SLOWED_FIELDS =
            Set.of("network", "where", "direction", "from", "until", "description", "kmh", "factor");
    private static final Set<String> DEMAND_FIELDS =
            Set.of("network", "program", "where", "quantity", "priority", "window", "date", "recurring", "description");

    private static final double MAX_KMH = 1000;
    private static final double MAX_KG_PER_KM = 1e6;
    private static final int MAX_EQUIPMENT = 16;

    private ChangeReader() {}

    static EventChange read(EventType type, JsonField data) {
        return switch (type) {
            case STREET_CLOSED -> new EventChange.Closed(data.get("network").optional(JsonField::text), extent(data));
            case STREET_SLOWED -> slowed(data);
            case DEMAND_SET -> demanded(data);
            case STREET_REOPENED, DEMAND_CLEARED, VEHICLE_AVAILABLE -> new EventChange.Ended();
            case VEHICLE_UNAVAILABLE -> unavailable(data.orEmpty());
            case VEHICLE_POSITION -> position(data);
            case VEHICLE_EQUIPMENT -> switched(data.get("equipment"));
            case VEHICLE_SERVED -> served(data);
            case VEHICLE_SKIPPED ->
                new EventChange.Skipped(
                        data.get("assignment").optional(ChangeReader::number), steps(data.get("steps")));
            case VEHICLE_BLOCKED -> blocked(data.orEmpty());
        };
    }

    /** A producer's own fields are let through, as refusing the event would leave a closed street open. */
    static List<String> unknownFields(EventType type, JsonField data) {
        return switch (type) {
            case STREET_CLOSED -> besidesHours(data.fieldsOtherThan(CLOSED_FIELDS), data);
            case STREET_SLOWED -> besidesHours(data.fieldsOtherThan(SLOWED_FIELDS), data);
            case DEMAND_SET -> data.fieldsOtherThan(DEMAND_FIELDS);
            case STREET_REOPENED, DEMAND_CLEARED, VEHICLE_AVAILABLE -> List.of();
            case VEHICLE_UNAVAILABLE -> data.fieldsOtherThan(Set.of("from", "until", "description"));
            case VEHICLE_POSITION ->
                data.fieldsOtherThan(Set.of("assignment", "lon", "lat", "heading", "serving")).stream()
                        .filter(field -> !field.equals("data.kmh") || kmh(data) == null)
                        .filter(field -> !field.equals("data.equipment") || equipment(data.get("equipment")) == null)
                        .toList();
            case VEHICLE_EQUIPMENT -> data.fieldsOtherThan(Set.of("equipment"));
            case VEHICLE_SERVED -> data.fieldsOtherThan(Set.of("assignment", "steps", "where", "direction"));
            case VEHICLE_SKIPPED -> data.fieldsOtherThan(Set.of("assignment", "steps", "description"));
            case VEHICLE_BLOCKED -> data.fieldsOtherThan(Set.of("assignment", "where", "until", "description"));
        };
    }

    private static EventChange slowed(JsonField data) {
        Double kmh = data.get("kmh").optional(field -> field.number("from 1 to 200", v -> v >= 1 && v <= 200));
        Double factor = data.get("factor").optional(field -> field.number("from 0.01 to 1", v -> v >= 0.01 && v <= 1));
        if ((kmh == null) == (factor == null)) {
            throw data.problem("must hold exactly one of kmh and factor");
        }
        return new EventChange.Slowed(data.get("network").optional(JsonField::text), extent(data), kmh, factor);
    }

    private static EventChange demanded(JsonField data) {
        Double quantity =
                data.get("quantity").optional(field -> field.number("from 0 to 1e9", v -> v >= 0 && v <= 1e9));
        return new EventChange.Demanded(
                data.get("network").optional(JsonField::text),
                data.get("program").text(),
                WhereReader.read(data.get("where")),
                Objects.requireNonNullElse(quantity, 0.0),
                data.get("priority").optional(ChangeReader::priority),
                data.get("window").optional(ChangeReader::window),
                data.get("date").optional(JsonField::date),
                data.get("recurring").flagOr(false));
    }

    private static EventChange unavailable(JsonField data) {
        Instant from = data.get("from").optional(JsonField::instant);
        Instant until = data.get("until").optional(JsonField::instant);
        checkOrder(data, from, until);
        return new EventChange.Unavailable(from, until);
    }

    private static EventChange position(JsonField data) {
        return new EventChange.Position(
                data.get("assignment").optional(ChangeReader::number),
                new LonLat(
                        data.get("lon").number("a longitude from -180 to 180", lon -> Math.abs(lon) <= 180),
                        data.get("lat").number("a latitude from -90 to 90", lat -> Math.abs(lat) <= 90)),
                data.get("heading").optional(field -> field.number("from 0 to 360", v -> v >= 0 && v <= 360)),
                kmh(data),
                data.get("serving").optional(field -> field.flagOr(true)),
                Objects.requireNonNullElse(equipment(data.get("equipment")), EquipmentState.UNKNOWN));
    }

    /** A fix may have a producer's own field of this name and another shape, which is then let through like any other. */
    private static @Nullable Double kmh(JsonField data) {
        JsonNode kmh = data.get("kmh").node();
        return kmh.isNumber() && kmh.doubleValue() >= 0 && kmh.doubleValue() <= MAX_KMH
                ? Double.valueOf(kmh.doubleValue())
                : null;
    }

    /** Null if it has another shape. */
    private static @Nullable EquipmentState equipment(JsonField field) {
        Map<String, Boolean> working = new HashMap<>();
        Double rate = null;
        for (var part : field.node().properties()) {
            JsonNode value = part.getValue();
            if (part.getKey().equals("kgPerKm")
                    && value.isNumber()
                    && value.doubleValue() >= 0
                    && value.doubleValue() <= MAX_KG_PER_KM) {
                rate = value.doubleValue();
            } else if (value.isBoolean()) {
                working.put(part.getKey(), value.booleanValue());
            } else {
                return null;
            }
        }
        return field.node().isObject() && working.size() <= MAX_EQUIPMENT ? new EquipmentState(working, rate) : null;
    }

    private static EventChange switched(JsonField field) {
        EquipmentState state = equipment(field);
        if (state == null) {
            throw field.mustBe("an object of up to " + MAX_EQUIPMENT
                    + " names that are true or false, and perhaps kgPerKm, such as {\"blade\": true}");
        }
        return new EventChange.Switched(state);
    }

    private static EventChange served(JsonField data) {
        if (data.get("steps").isPresent() == data.get("where").isPresent()) {
            throw data.problem("must hold exactly one of steps and where");
        }
        List<Integer> steps = data.get("steps").optional(ChangeReader::steps);
        return new EventChange.Served(
                data.get("assignment").optional(ChangeReader::number),
                Objects.requireNonNullElse(steps, List.of()),
                data.get("where").optional(WhereReader::read),
                Objects.requireNonNullElse(
                        data.get("direction").optional(ChangeReader::direction), TravelDirection.BOTH));
    }

    private static EventChange blocked(JsonField data) {
        return new EventChange.Blocked(
                data.get("assignment").optional(ChangeReader::number),
                data.get("where").optional(WhereReader::read),
                data.get("until").optional(JsonField::instant));
    }

    private static List<Integer> steps(JsonField list) {
        return list.items(1).stream().map(ChangeReader::number).toList();
    }

    private static int number(JsonField number) {
        return (int) number.number("a whole number from 1 to 1e9", v -> v >= 1 && v <= 1e9 && v == Math.rint(v));
    }

    private static int priority(JsonField priority) {
        return (int) priority.number("a whole number from 1 to 99", v -> v >= 1 && v <= 99 && v == Math.rint(v));
    }

    private static ServiceWindow window(JsonField window) {
        Instant from = window.get("from").instant();
        Instant until = window.get("until").instant();
        checkOrder(window, from, until);
        return new ServiceWindow(from, until);
    }

    private static EventChange.Extent extent(JsonField data) {
        Instant from = data.get("from").optional(JsonField::instant);
        Instant until = data.get("until").optional(JsonField::instant);
        checkOrder(data, from, until);
        TravelDirection direction = data.get("direction").optional(ChangeReader::direction);
        return new EventChange.Extent(
                WhereReader.read(data.get("where")),
                Objects.requireNonNullElse(direction, TravelDirection.BOTH),
                from,
                until,
                Objects.requireNonNullElse(during(data), RecurringHours.ALWAYS));
    }

    /** Null if it cannot be read. It may be a producer's own field of this name, so the street is then closed all the time, with a warning. */
    private static @Nullable RecurringHours during(JsonField data) {
        try {
            return RecurringHours.read(data);
        } catch (BadInputException otherShape) {
            return null;
        }
    }

    private static List<String> besidesHours(List<String> unknown, JsonField data) {
        return during(data) == null || !data.get("during").isPresent()
                ? unknown
                : unknown.stream()
                        .filter(field -> !field.matches("data\\.(during|zone)"))
                        .toList();
    }

    private static void checkOrder(JsonField hours, @Nullable Instant from, @Nullable Instant until) {
        if (from != null && until != null && !until.isAfter(from)) {
            throw hours.get("until").mustBe("later than " + hours.get("from").path());
        }
    }

    private static TravelDirection direction(JsonField direction) {
        Map<String, TravelDirection> byName = new LinkedHashMap<>();
        for (TravelDirection value : TravelDirection.values()) {
            byName.put(value.name().toLowerCase(Locale.ROOT), value);
        }
        TravelDirection named = byName.get(direction.text());
        if (named == null) {
            throw direction.mustBe("one of " + String.join(", ", byName.keySet()));
        }
        return named;
    }
}
