package org.arcfleet.streets.tracks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a vehicle's blade, spreader or broom. A report may name only what has changed.
 *
 * @param working by name, whether each is down or on
 * @param kgPerKm the rate that the spreader is set to
 */
public record EquipmentState(
        Map<String, Boolean> working, @Nullable Double kgPerKm) {
    public static final EquipmentState UNKNOWN = new EquipmentState(Map.of(), null);

    private static final Pattern SPREADER = Pattern.compile("(?i)spread|salt|streu");

    /** Each part holds until a later report changes it. */
    public EquipmentState then(EquipmentState later) {
        if (later.equals(UNKNOWN)) {
            return this;
        }
        Map<String, Boolean> merged = new HashMap<>(working);
        merged.putAll(later.working);
        return new EquipmentState(merged, later.kgPerKm == null ? kgPerKm : later.kgPerKm);
    }

    /** Whether any part is at work; null if nothing is known. A rate alone stands for a spreader. */
    public @Nullable Boolean isServing() {
        if (working.isEmpty()) {
            return kgPerKm == null ? null : Boolean.valueOf(kgPerKm > 0);
        }
        return working.containsValue(true);
    }

    /** What is being spread, which is nothing while the spreader is off. */
    public @Nullable Double spreadKgPerKm() {
        List<Boolean> spreaders = working.entrySet().stream()
                .filter(part -> SPREADER.matcher(part.getKey()).find())
                .map(Map.Entry::getValue)
                .toList();
        return !spreaders.isEmpty() && !spreaders.contains(true) ? Double.valueOf(0) : kgPerKm;
    }
}
