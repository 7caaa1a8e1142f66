package org.arcfleet.streets.gis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.NumberReader;
import org.arcfleet.streets.layers.ReadOptions;
import org.jspecify.annotations.Nullable;

/** Finds the field for each role, by the user's word or by its name, and keeps what was decided for the report. */
final class FieldRoles {
    static final String NONE = "none";
    private static final int MOST_CODES = 60;

    final Layer layer;
    final ReadOptions options;
    final List<FieldUse> uses = new ArrayList<>();

    /** Fields that are read, and are no role's one field. */
    final Set<String> alsoUsed = new HashSet<>();

    /** What of that may change a plan. */
    final List<String> warnings = new ArrayList<>();

    private final Map<String, Map<String, Long>> tallies = new HashMap<>();

    FieldRoles(Layer layer) {
        this.layer = layer;
        options = layer.options();
    }

    boolean isChosen(String role) {
        return options.get(role).isPresent();
    }

    /** The user's field alone, or else those with one of these names that have any value, in the order of the names. */
    List<String> candidates(String role, String names) {
        return candidates(role, () -> layer.fieldsNamed(names).stream());
    }

    /** The user's field alone, or else the likely ones, each once. */
    List<String> candidates(String role, Supplier<Stream<String>> likely) {
        return options.get(role)
                .map(chosen -> chosen.equalsIgnoreCase(NONE) ? List.<String>of() : List.of(layer.requiredField(chosen)))
                .orElseGet(() -> likely.get().distinct().toList());
    }

    /** The fields with few enough different values to be codes. */
    Stream<String> coded() {
        return layer.fields().stream()
                .filter(field -> layer.hasValues(field)
                        && layer.values(field).distinct().limit(MOST_CODES + 1).count() <= MOST_CODES);
    }

    long filled(String field) {
        return layer.rows().stream().filter(row -> !row.value(field).isEmpty()).count();
    }

    /** How often each {@link #code} stands in a field, the commonest first. */
    Map<String, Long> tally(String field) {
        return tallies.computeIfAbsent(field, this::count);
    }

    private Map<String, Long> count(String field) {
        return layer.rows().stream()
                .collect(Collectors.groupingBy(row -> code(row.value(field)), Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, Long::sum, LinkedHashMap::new));
    }

    /** A value in one spelling: "1,0" is 1, and "One-Way" is "one way". */
    static String code(String value) {
        Double number = NumberReader.ifPlain(value);
        return number != null && number == Math.rint(number)
                ? Long.toString(number.longValue())
                : value.toLowerCase(Locale.ROOT).replaceAll("(?<=\\w)[-_\\s]+(?=\\w)", " ");
    }

    /** How many rows have a value for whose code the test holds. */
    long rowsWith(String field, Predicate<String> test) {
        return tally(field).entrySet().stream()
                .filter(code -> !code.getKey().isEmpty() && test.test(code.getKey()))
                .mapToLong(Map.Entry::getValue)
                .sum();
    }

    /** An option such as "A=forward, B=both", by code. */
    <T> Map<String, T> meanings(String option, Map<String, T> words) {
        Map<String, T> meanings = new HashMap<>();
        for (String pair : options.get(option).map(text -> text.split(",", -1)).orElse(new String[0])) {
            int mark = pair.lastIndexOf('=');
            T meaning =
                    mark < 0 ? null : words.get(code(pair.substring(mark + 1).strip()));
            if (meaning == null) {
                throw new BadInputException("the option " + option + " has \"" + MessageWords.brief(pair.strip())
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

    /** Notes what holds for want of a field. Unless the user has asked for that, plans warn of it. */
    void noteDefault(String role, String meaning) {
        note(role, null, meaning);
        if (!isChosen(role)) {
            warnings.add(meaning);
        }
    }

    /** The fields that have values and play no role. */
    List<String> unused() {
        return layer.fields().stream()
                .filter(field -> !alsoUsed.contains(field)
                        && uses.stream().noneMatch(use -> field.equals(use.field()))
                        && layer.hasValues(field))
                .toList();
    }

    static String shown(String code) {
        return code.isEmpty() ? "empty" : MessageWords.brief(code);
    }
}
