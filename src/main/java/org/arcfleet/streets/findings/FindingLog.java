package org.arcfleet.streets.findings;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.arcfleet.streets.LonLat;
import org.jspecify.annotations.Nullable;

/** Collects the findings of one import. It counts them all, and keeps the first of each type. */
public final class FindingLog {
    /** More than anyone works through at once, and few enough that a report stays small. */
    public static final int MOST_KEPT_OF_A_TYPE = 1000;

    private final Map<Finding.Type, Integer> counts = new EnumMap<>(Finding.Type.class);
    private final Map<Finding.Type, List<Finding>> kept = new EnumMap<>(Finding.Type.class);

    public void add(Finding.Type type, @Nullable String source, @Nullable LonLat at, String detail) {
        if (counts.merge(type, 1, Integer::sum) <= MOST_KEPT_OF_A_TYPE) {
            kept.computeIfAbsent(type, unused -> new ArrayList<>()).add(new Finding(type, source, at, detail));
        }
    }

    public Map<Finding.Type, Integer> counts() {
        return new EnumMap<>(counts);
    }

    /** By type, and then in the order found. */
    public List<Finding> list() {
        return kept.values().stream().flatMap(List::stream).toList();
    }
}
