package org.arcfleet.program.yaml;

import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A mapping in a program file, whose keys are known to be valid. A key with no value counts as absent. */
public record ProgramMapping(ProgramValue mapping, Map<String, ProgramValue> entries) {

    public @Nullable ProgramValue find(String key) {
        ProgramValue value = entries.get(key);
        return value == null || value.isNull() ? null : value;
    }

    public ProgramValue required(String key) {
        ProgramValue value = find(key);
        if (value == null) {
            throw mapping.refusal("the key \"" + key + "\" is missing");
        }
        return value;
    }

    public <T> @Nullable T optional(String key, Function<ProgramValue, T> reader) {
        ProgramValue value = find(key);
        return value == null ? null : reader.apply(value);
    }

    public <T> T or(String key, T fallback, Function<ProgramValue, T> reader) {
        ProgramValue value = find(key);
        return value == null ? fallback : reader.apply(value);
    }
}
