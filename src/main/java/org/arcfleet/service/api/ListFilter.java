package org.arcfleet.service.api;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The optional filters of a list, as a Panache query. Field names come from the code, and values are bound. */
public final class ListFilter {
    private final Map<String, Object> values = new LinkedHashMap<>();

    /** Keeps the rows whose field has this value, or all rows if the value is null. */
    public ListFilter with(String field, @Nullable Object value) {
        if (value != null) {
            values.put(field, value);
        }
        return this;
    }

    public String query() {
        return values.keySet().stream().map(field -> field + " = :" + field).collect(Collectors.joining(" and "));
    }

    public Map<String, Object> values() {
        return values;
    }
}
