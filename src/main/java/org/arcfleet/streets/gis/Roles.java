package org.arcfleet.streets.gis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.solver.run.BadInputException;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.Numbers;
import org.arcfleet.streets.layers.ReadOptions;
import org.arcfleet.streets.layers.Words;
import org.jspecify.annotations.Nullable;

/** Finds the field for each role, by the user's word or by its name, and keeps what was decided for the report. */
final class Roles {
    static final String NONE = "none";

    final Layer layer;
    final ReadOptions options;
    final List<FieldUse> uses = new ArrayList<>();

    Roles(Layer layer) {
        this.layer = layer;
        options = layer.options();
    }

    boolean isChosen(String role) {
        return options.get(role).isPresent();
    }

    /** The user's field alone, or else those with one of these names that have any value, in the order of the names. */
    List<String> candidates(String role, String names) {
        return options.get(role)
                .map(chosen -> chosen.equalsIgnoreCase(NONE) ? List.<String>of() : List.of(layer.requiredField(chosen)))
                .orElseGet(() -> named(names));
    }

    List<String> named(String names) {
        return Stream.of(names.split("\\s+"))
                .flatMap(name -> layer.field(name).stream())
                .filter(field -> filled(field) > 0)
                .toList();
    }

    long filled(String field) {
        return layer.rows().stream().filter(row -> !row.value(field).isEmpty()).count();
    }

    /** How often each {@link #code} stands in a field, the commonest first. */
    Map<String, Long> tally(String field) {
        return layer.rows().stream()
                .collect(Collectors.groupingBy(row -> code(row.value(field)), Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, Long::sum, LinkedHashMap::new));
    }

    /** A value in one spelling: "1,0" is 1, and "One-Way" is "one way". */
    static String code(String value) {
        Double number = Numbers.ifPlain(value);
        return number != null && number == Math.rint(number)
                ? Long.toString(number.longValue())
                : value.toLowerCase(Locale.ROOT).replaceAll("(?<=\\w)[-_\\s]+(?=\\w)", " ");
    }

    /** An option such as "A=forward, B=both", by code. */
    <T> Map<String, T> meanings(String option, Map<String, T> words) {
        Map<String, T> meanings = new HashMap<>();
        for (String pair : options.get(option).map(text -> text.split(",", -1)).orElse(new String[0])) {
            int mark = pair.lastIndexOf('=');
            T meaning =
                    mark < 0 ? null : words.get(code(pair.substring(mark + 1).strip()));
            if (meaning == null) {
                throw new BadInputException("the option " + option + " has \"" + Words.brief(pair.strip())
                        + "\". It takes pairs VALUE=MEANING with commas between, where a meaning is one of "
                        + String.join(", ", new TreeSet<>(words.keySet())) + ".");
            }
            meanings.put(code(pair.substring(0, mark).strip()), meaning);
        }
        return meanings;
    }

    void note(String role, @Nullable String field, String meaning) {
        uses.add(new FieldUse(role, field, meaning));
    }

    static String shown(String code) {
        return code.isEmpty() ? "empty" : Words.brief(code);
    }
}
