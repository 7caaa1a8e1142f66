package org.arcfleet.planning.program;

import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A mapping in a program file, whose keys are known to be valid. A key with no value counts as absent. */
record Fields(Value mapping, Map<String, Value> entries) {

    @Nullable
    Value find(String key) {
        Value value = entries.get(key);
        return value == null || value.isNull() ? null : value;
    }

    Value required(String key) {
        Value value = find(key);
        if (value == null) {
            throw mapping.refusal("the key \"" + key + "\" is missing");
        }
        return value;
    }

    <T> @Nullable T optional(String key, Function<Value, T> reader) {
        Value value = find(key);
        return value == null ? null : reader.apply(value);
    }

    <T> T or(String key, T fallback, Function<Value, T> reader) {
        Value value = find(key);
        return value == null ? fallback : reader.apply(value);
    }
}
