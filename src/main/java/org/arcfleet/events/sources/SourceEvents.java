package org.arcfleet.events.sources;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventReader;
import org.arcfleet.events.EventType;
import org.arcfleet.events.JsonField;
import org.arcfleet.streets.LonLat;
import org.arcfleet.streets.layers.NumberReader;
import org.arcfleet.streets.tracks.EquipmentWords;

/** Turns one source's reports into events. The same report gives the same event, however often it comes. */
public final class SourceEvents {
    /** Such a field is a measurement or a name, although it speaks of a spreader or a plow. */
    private static final Pattern NO_STATE = Pattern.compile("temp|rate|name|id$|number|level|width|speed");

    private static final int MOST_PARTS = 16;

    private final String name;
    private final SourceSettings settings;
    private final EquipmentWords words;

    public SourceEvents(String name, SourceSettings settings) {
        this.name = name;
        this.settings = settings;
        words = EquipmentWords.of(Objects.requireNonNullElse(settings.on(), List.of()));
    }

    /** Nothing for a report with neither a position nor a word on equipment. */
    public Optional<Event> of(DeviceReport report, String vehicle) {
        ObjectNode data = WireJson.JSON.createObjectNode();
        ObjectNode equipment = equipment(report.attributes());
        if (!equipment.isEmpty()) {
            data.set("equipment", equipment);
        }
        LonLat at = report.at();
        if (at != null) {
            data.put("lon", at.lon()).put("lat", at.lat());
            Optional.ofNullable(report.heading()).ifPresent(heading -> data.put("heading", heading));
            Optional.ofNullable(report.kmh()).ifPresent(kmh -> data.put("kmh", Math.round(10 * kmh) / 10.0));
            if (settings.serving() != SourceSettings.ServingRule.INFERRED) {
                data.put("serving", settings.serving() == SourceSettings.ServingRule.ALWAYS);
            }
        }
        String id = report.device() + "@" + report.time()
                + (equipment.isEmpty()
                        ? ""
                        : "/" + Integer.toHexString(equipment.toString().hashCode()));
        return data.isEmpty()
                ? Optional.empty()
                : Optional.of(EventReader.read(WireJson.JSON
                        .createObjectNode()
                        .put("specversion", "1.0")
                        .put("id", at == null ? id + "/switch" : id)
                        .put("source", "/sources/" + name)
                        .put("type", (at == null ? EventType.VEHICLE_EQUIPMENT : EventType.VEHICLE_POSITION).wireName())
                        .put("subject", vehicle)
                        .put("time", report.time().toString())
                        .<ObjectNode>set("data", data)
                        .toString()));
    }

    private ObjectNode equipment(Map<String, String> attributes) {
        ObjectNode parts = WireJson.JSON.createObjectNode();
        new TreeMap<>(attributes).forEach((field, value) -> {
            Boolean working = isEquipment(field, value) ? words.read(value) : null;
            Double rate = field.equals(Objects.requireNonNullElse(settings.rate(), "kgPerKm"))
                    ? NumberReader.ifPlain(value)
                    : null;
            if (rate != null && rate >= 0) {
                parts.put("kgPerKm", rate * Objects.requireNonNullElse(settings.rateFactor(), 1.0));
            } else if (working != null && parts.size() < MOST_PARTS) {
                parts.put(JsonField.clipped(field), working);
            }
        });
        return parts;
    }

    private boolean isEquipment(String field, String value) {
        List<String> named = settings.equipment();
        String key = field.toLowerCase(Locale.ROOT);
        return named != null
                ? named.stream().anyMatch(field::equalsIgnoreCase)
                : EquipmentWords.USUAL_NAMES.matcher(key).find()
                        && !NO_STATE.matcher(key).find()
                        && (value.matches("[01](\\.0+)?") || NumberReader.ifPlain(value) == null);
    }
}
