package org.arcfleet.program;

import java.time.Duration;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.arcfleet.program.yaml.ProgramMapping;
import org.arcfleet.program.yaml.ProgramValue;

/**
 * When a forecast is to call the crews out.
 *
 * @param vehiclesByCm how many vehicles go out for a fall of at least so many centimetres
 * @param notice how long before they leave the crews are called
 */
public record CallOut(NavigableMap<Double, Integer> vehiclesByCm, Duration notice) {
    public static final CallOut USUAL = new CallOut(new TreeMap<>(Map.of(2.0, Integer.MAX_VALUE)), Duration.ofHours(1));

    public static CallOut read(ProgramValue value) {
        ProgramMapping keys = value.fields("snow", "notice");
        return new CallOut(
                keys.or("snow", USUAL.vehiclesByCm, CallOut::thresholds),
                keys.or("notice", USUAL.notice, time -> time.duration(Duration.ZERO, Duration.ofDays(1))));
    }

    private static NavigableMap<Double, Integer> thresholds(ProgramValue value) {
        NavigableMap<Double, Integer> thresholds = new TreeMap<>();
        value.entries()
                .forEach((cm, vehicles) -> thresholds.put(
                        ProgramValue.of(vehicles.place(), cm).number(0.1, 500),
                        vehicles.is("all") ? Integer.MAX_VALUE : vehicles.wholeNumber(1, 2000)));
        if (thresholds.isEmpty()) {
            throw value.refusal("expected centimetres and vehicles, such as {2: 4, 8: all}");
        }
        return thresholds;
    }
}
