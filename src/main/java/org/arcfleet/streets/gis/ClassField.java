package org.arcfleet.streets.gis;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.ReadingRules;
import org.arcfleet.streets.RoadClass;
import org.arcfleet.streets.gis.ClassWords.Numbering;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.StreetNameFields;
import org.jspecify.annotations.Nullable;

/** Finds the field with each street's class, by its name or by its values. Other such fields may still say that a line is no street, or is a main road. */
final class ClassField {
    private static final String ROLE = "class";
    private static final String NAMES =
            "highway fclass funcclass functionalclass functclass funclass fedclass fhwa fc fsystem mtfcc cfcc roadclass rdclass streetclass stclass class classification roadtype rdtype category type";
    private static final Pattern LIKE_A_CLASS = Pattern.compile(
            "class|klass|clase|cfcc|hierarch|jerarqu|[ck]ategor|^func|^fcode|^nfc$|wegtype|strassenart|^nature$|(road|rd|seg|segment|feat|feature)typ");

    /** Only in these are bare numbers those of the Federal Highway Administration. */
    private static final Pattern FEDERAL = Pattern.compile("func.*|funclass|fedclass|fhwa|fc|fsystem|fclass");

    private static final Pattern LIKE_FEDERAL = Pattern.compile("func|fhwa|^(fed|nfc|ff?c)|fsys");

    /** A field whose name says nothing must have nearly all its values known. */
    private static final double KNOWN_BY_VALUES = 0.9;

    private static final Optional<RoadClass> NOT_A_STREET = Optional.empty();

    private final FieldRoles roles;
    private final Map<String, Optional<RoadClass>> given;

    /** By field, and then by code. The first field gives the class. */
    private final Map<String, Map<String, Optional<RoadClass>>> meanings = new LinkedHashMap<>();

    ClassField(FieldRoles roles) {
        this.roles = roles;
        Map<String, Optional<RoadClass>> choices = new HashMap<>(Map.of(FieldRoles.NONE, NOT_A_STREET));
        Stream.of(RoadClass.values()).forEach(each -> choices.put(word(Optional.of(each)), Optional.of(each)));
        given = roles.meanings("classValues", choices);
        List<String> named = Stream.concat(
                        roles.layer.fieldsNamed(NAMES).stream(), roles.layer.fieldsLike(LIKE_A_CLASS).stream())
                .distinct()
                .toList();
        List<String> candidates = roles.candidates(
                ROLE,
                () -> Stream.concat(named.stream(), roles.coded())
                        .filter(field ->
                                !roles.alsoUsed.contains(field) && !StreetNameFields.holdsKinds(roles.layer, field)));
        for (String field : candidates) {
            Map<String, Optional<RoadClass>> read = read(field);
            double known = (double) roles.rowsWith(field, read::containsKey) / roles.filled(field);
            if (roles.isChosen(ROLE)
                    || (named.contains(field)
                            ? known > 0.5
                            : known >= KNOWN_BY_VALUES && tellsClassesApart(field, read))) {
                meanings.put(field, read);
            }
        }
        if (meanings.isEmpty()) {
            noteNoField(candidates.stream().filter(named::contains).toList());
        } else {
            noteFields();
        }
    }

    private Map<String, Optional<RoadClass>> read(String field) {
        Map<String, Optional<RoadClass>> read =
                ClassWords.meanings(roles.tally(field).keySet(), numbering(field), roles.options);
        read.putAll(meanings.isEmpty() ? given : Map.of());
        return read;
    }

    private Numbering numbering(String field) {
        Set<String> codes = roles.tally(field).keySet();
        boolean federal = FEDERAL.matcher(Layer.key(field)).matches();
        if (roles.options.rules() == ReadingRules.FIRST) {
            return federal ? Numbering.FEDERAL : Numbering.NONE;
        }
        boolean named = federal || LIKE_FEDERAL.matcher(Layer.key(field)).find();
        if (codes.stream().allMatch(code -> code.matches("|[0126-9]|1[124679]"))
                && (named
                        ? codes.stream().anyMatch(code -> code.matches("[89]|1\\d"))
                        : codes.containsAll(List.of("16", "17", "19")))) {
            return Numbering.OLD_FEDERAL;
        }
        // Navigation maps have five functional classes, and the fifth is their local streets.
        boolean ofFive = !codes.contains("7")
                && !codes.contains("0")
                && codes.iterator().next().equals("5");
        return named && !ofFive ? Numbering.FEDERAL : Numbering.NONE;
    }

    /** An owner or a route may be "local" or "primary" too, but only a class is that for most lines, and has side streets and main roads. */
    private boolean tellsClassesApart(String field, Map<String, Optional<RoadClass>> read) {
        return 2 * roles.filled(field) > roles.layer.rows().size()
                && read.containsValue(Optional.of(RoadClass.RESIDENTIAL))
                && Set.copyOf(read.values()).size() > 2;
    }

    private void noteNoField(List<String> passedOver) {
        roles.noteDefault(
                ROLE,
                "Every street is residential."
                        + passedOver.stream()
                                .findFirst()
                                .map(field -> " The values of " + field + " (" + MessageWords.some(codesOf(field), 8)
                                        + ") are not known classes. If they are classes, set the options class to "
                                        + field + " and classValues to pairs such as \""
                                        + codesOf(field).get(0) + "=residential\".")
                                .orElse(
                                        roles.isChosen(ROLE)
                                                ? ""
                                                : " If a field holds the class, name it with the option class."));
    }

    private List<String> codesOf(String field) {
        return roles.tally(field).keySet().stream()
                .filter(code -> !code.isEmpty())
                .map(MessageWords::brief)
                .toList();
    }

    private void noteFields() {
        String field = meanings.keySet().iterator().next();
        Map<String, Optional<RoadClass>> read = requireNonNull(meanings.get(field));
        var meaning = new StringBuilder(MessageWords.some(
                        roles.tally(field).keySet().stream()
                                .map(code -> FieldRoles.shown(code) + " = "
                                        + (read.containsKey(code)
                                                ? word(read.get(code))
                                                : "residential, as it is not known"))
                                .toList(),
                        20)
                + ".");
        meanings.keySet()
                .retainAll(Stream.concat(
                                Stream.of(field),
                                roles.layer.rows().stream().flatMap(row -> Stream.of(excluding(row), raising(row))))
                        .collect(Collectors.toSet()));
        meanings.keySet().stream()
                .skip(1)
                .forEach(other -> meaning.append(" What " + other
                        + " calls no street is left out too, and what it calls a main road is at least tertiary."));
        roles.note(ROLE, field, meaning.toString());
        roles.alsoUsed.addAll(meanings.keySet());
        List<String> unknown =
                codesOf(field).stream().filter(code -> !read.containsKey(code)).toList();
        if (!unknown.isEmpty()) {
            roles.warnings.add(String.format(
                    Locale.ROOT,
                    "These values of %s are not known classes, and were taken as residential: %s. Say what they mean with the option classValues, such as \"%s=none\" for what is no street.",
                    field,
                    MessageWords.some(unknown, 8),
                    unknown.get(0)));
        }
    }

    /** Empty for a footpath, a railway and the like. */
    Optional<RoadClass> of(LayerRow row) {
        if (excluding(row) != null) {
            return NOT_A_STREET;
        }
        return raising(row) != null ? Optional.of(RoadClass.TERTIARY) : ownClass(row);
    }

    private Optional<RoadClass> ownClass(LayerRow row) {
        return meanings.isEmpty()
                ? Optional.of(RoadClass.RESIDENTIAL)
                : meaning(row, meanings.keySet().iterator().next());
    }

    /** The first field that calls a residential street a main road. The Census Bureau's codes, for one, call every city street local. */
    private @Nullable String raising(LayerRow row) {
        return meanings.keySet().stream()
                .filter(field -> meaning(row, field)
                        .filter(other -> other.compareTo(RoadClass.TERTIARY) <= 0)
                        .isPresent())
                .findFirst()
                .filter(field -> ownClass(row).equals(Optional.of(RoadClass.RESIDENTIAL)))
                .orElse(null);
    }

    private Optional<RoadClass> meaning(LayerRow row, String field) {
        return requireNonNull(meanings.get(field))
                .getOrDefault(FieldRoles.code(row.value(field)), Optional.of(RoadClass.RESIDENTIAL));
    }

    /** The first field that says that the row is no street. */
    private @Nullable String excluding(LayerRow row) {
        return meanings.keySet().stream()
                .filter(field -> meaning(row, field).isEmpty())
                .findFirst()
                .orElse(null);
    }

    /** The attributes, with the tag by which OpenStreetMap marks a cycle path if the row is one. */
    Map<String, String> withUse(LayerRow row, Map<String, String> attributes) {
        if (!ownClass(row).equals(Optional.of(RoadClass.PATH))
                || meanings.keySet().stream()
                        .noneMatch(field -> ClassWords.isForBicycles(FieldRoles.code(row.value(field))))) {
            return attributes;
        }
        Map<String, String> all = new HashMap<>(attributes);
        all.putIfAbsent("bicycle", "designated");
        return Map.copyOf(all);
    }

    boolean isRamp(LayerRow row) {
        return meanings.keySet().stream()
                .limit(1)
                .anyMatch(field -> ClassWords.isRamp(FieldRoles.code(row.value(field))));
    }

    /** Why the row is no street. */
    String describe(LayerRow row) {
        String field = excluding(row);
        return field + "=" + MessageWords.brief(row.value(field));
    }

    private static String word(Optional<RoadClass> roadClass) {
        return roadClass.map(known -> FieldRoles.code(known.name())).orElse("not a street");
    }
}
