package org.arcfleet.program;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.arcfleet.program.calendar.StreetSide;
import org.arcfleet.program.rows.ListedStreets;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.StreetReference;
import org.jspecify.annotations.Nullable;

/**
 * Some of a network's streets: those that meet every condition given.
 *
 * @param origin where the program says so, for warnings; empty for a preset's own
 * @param classes empty for any
 * @param attributes for each attribute, the values of which it must have one
 * @param places a street must lie in one place of each list
 * @param layer a street must be one that a row of this means; null for no such condition
 * @param sides only a rule has any. It then holds for a side that is one of these.
 */
public record StreetSelector(
        String origin,
        Set<RoadClass> classes,
        @Nullable Boolean oneWay,
        Map<String, Set<String>> attributes,
        List<List<StreetReference>> places,
        @Nullable List<ListedStreets> layer,
        Set<StreetSide> sides) {

    public static final StreetSelector ALL = of();
    static final StreetSelector ONE_WAYS = new StreetSelector("", Set.of(), true, Map.of(), List.of(), null, Set.of());

    static StreetSelector of(RoadClass... classes) {
        return new StreetSelector("", Set.of(classes), null, Map.of(), List.of(), null, Set.of());
    }

    static StreetSelector tagged(RoadClass roadClass, String key, String value) {
        return new StreetSelector("", Set.of(roadClass), null, Map.of(key, Set.of(value)), List.of(), null, Set.of());
    }
}
