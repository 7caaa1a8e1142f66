package org.arcfleet.streets.layers;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.common.Spelling;
import org.arcfleet.streets.DrivingSide;
import org.arcfleet.streets.ExtraWays;
import org.arcfleet.streets.ReadingRules;

/** What a user says about a file, where the file itself does not say it or is to be overruled. */
public record ReadOptions(Map<String, String> values, ReadingRules rules) {
    public static final ReadOptions NONE = new ReadOptions(Map.of());

    /** Those that every layer and table takes. */
    public static final List<String> OF_FILES = List.of("crs", "layer", "encoding", "decimal", "dates", "axes");

    public ReadOptions(Map<String, String> values) {
        this(values, ReadingRules.CURRENT);
    }

    /** With these values for the options that are not set. */
    public ReadOptions orElse(Map<String, String> defaults) {
        Map<String, String> all = new TreeMap<>(defaults);
        all.putAll(values);
        return new ReadOptions(all, rules);
    }

    /** Refuses an option that is not among the known ones, and drops empty ones. */
    public static ReadOptions of(Map<String, String> given, List<String> known) {
        Map<String, String> values = new TreeMap<>();
        given.forEach((key, value) -> {
            if (!known.contains(key)) {
                throw new BadInputException("there is no option \"" + MessageWords.brief(key) + "\". Did you mean \""
                        + Spelling.nearest(MessageWords.brief(key), known) + "\"?");
            }
            if (!value.isBlank()) {
                values.put(key, value.strip());
            }
        });
        return new ReadOptions(values);
    }

    public Optional<String> get(String key) {
        return Optional.ofNullable(values.get(key));
    }

    public Set<ExtraWays> extras() {
        return ExtraWays.parse(get("include").orElse(""));
    }

    public ReadOptions without(String key) {
        Map<String, String> rest = new TreeMap<>(values);
        rest.remove(key);
        return new ReadOptions(rest, rules);
    }

    public Optional<DrivingSide> drivingSide() {
        return choice("drivingSide", "right", "left").map(side -> DrivingSide.valueOf(side.toUpperCase(Locale.ROOT)));
    }

    /** An option that must be one of these words. */
    public Optional<String> choice(String key, String... words) {
        return get(key).map(value -> Stream.of(words)
                .filter(value::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "the option " + key + " must be one of " + String.join(", ", words) + ".")));
    }
}
