package org.arcfleet.streets.gis;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.streets.layers.Numbers;
import org.arcfleet.streets.layers.Row;
import org.arcfleet.streets.layers.Words;
import org.jspecify.annotations.Nullable;

/** Reads each feature's id and its street's name. */
final class Labels {
    private static final String IDS =
            "segmentid segid centerlineid clineid roadsegid linkid physicalid id uid uniqueid facilityid assetid globalid guid uuid";
    private static final String ROW_NUMBERS = "objectid fid ogcfid gid oid";
    private static final String NAMES = """
            fullname fullstreetname fullstname streetfull stnamefull street streetname stname strname roadname rdname road name label stlabel
            strassenname straßenname strasse straße nom nombre nome straatnaam""";

    /** A few repeated or missing ids are slips. */
    private static final double LEAST_UNIQUE_SHARE = 0.95;

    private final @Nullable String id;
    private final boolean lasting;
    private final List<String> nameParts;

    Labels(Roles roles) {
        Optional<String> own = roles.candidates("id", IDS).stream()
                .filter(field -> roles.isChosen("id") || (isUnique(roles, field) && !countsRows(roles, field)))
                .findFirst();
        lasting = own.isPresent();
        id = own.or(() -> roles.named(IDS + " " + ROW_NUMBERS).stream()
                        .filter(field -> isUnique(roles, field))
                        .findFirst())
                .orElse(null);
        roles.note(
                "id",
                own.orElse(null),
                lasting
                        ? "A segment keeps its id for as long as this stays the same."
                        : "Segment ids are made from the geometry"
                                + (id == null ? "." : ", since an export may number " + id + " anew."));
        nameParts = roles.options
                .get("name")
                .filter(chosen -> chosen.contains("+") && !roles.layer.fields().contains(chosen))
                .map(chosen -> Stream.of(chosen.split("\\+"))
                        .map(part -> roles.layer.requiredField(part.strip()))
                        .toList())
                .orElseGet(() -> nameParts(roles));
        roles.note(
                "name",
                nameParts.isEmpty() ? null : String.join("+", nameParts),
                nameParts.isEmpty()
                        ? "The streets have no names."
                        : "Such as "
                                + Words.some(
                                        roles.layer.rows().stream()
                                                .map(this::name)
                                                .filter(name -> !name.isEmpty())
                                                .distinct()
                                                .limit(2)
                                                .toList(),
                                        2)
                                + ".");
    }

    private static boolean isUnique(Roles roles, String field) {
        return roles.layer.rows().stream()
                        .map(row -> row.value(field))
                        .filter(value -> !value.isEmpty())
                        .distinct()
                        .count()
                >= LEAST_UNIQUE_SHARE * roles.layer.rows().size();
    }

    private static boolean countsRows(Roles roles, String field) {
        List<Row> rows = roles.layer.rows();
        return IntStream.of(0, 1)
                .anyMatch(first -> IntStream.range(0, rows.size())
                        .allMatch(index -> rows.get(index).value(field).equals(Integer.toString(index + first))));
    }

    /** The field with the most text. If that lacks the "St" and the "N" that other fields hold, they are put around it. */
    private static List<String> nameParts(Roles roles) {
        List<Row> rows = roles.layer.rows();
        Optional<String> fullest = roles.candidates("name", NAMES).stream()
                .max(Comparator.comparingLong(field -> rows.stream()
                        .map(row -> row.value(field))
                        .filter(value -> Numbers.ifPlain(value) == null)
                        .mapToLong(String::length)
                        .sum()));
        if (fullest.isEmpty() || roles.isChosen("name")) {
            return fullest.stream().toList();
        }
        Predicate<String> lacking = field -> 2
                        * rows.stream()
                                .filter(row -> !row.value(field).isEmpty()
                                        && row.value(field).length() <= "boulevard".length()
                                        && !(" " + row.value(fullest.get()) + " ")
                                                .toLowerCase(Locale.ROOT)
                                                .contains(" " + row.value(field).toLowerCase(Locale.ROOT)))
                                .count()
                > roles.filled(field);
        Predicate<String> compass =
                field -> roles.tally(field).keySet().stream().allMatch(code -> code.matches("[ns]?[ew]?"));
        List<String> types = roles.named("streettype sttype strtype suftype posttype suffix").stream()
                .limit(1)
                .toList();
        if (!types.stream().allMatch(lacking)) {
            return List.of(fullest.get());
        }
        return Stream.of(
                        roles.named("predir prefixdir dirprefix prefix dir").stream()
                                .filter(compass.and(lacking))
                                .limit(1),
                        fullest.stream(),
                        types.stream(),
                        roles.named("sufdir postdir dirsuffix suffixdir").stream()
                                .filter(compass.and(lacking))
                                .limit(1))
                .flatMap(Function.identity())
                .toList();
    }

    String name(Row row) {
        return nameParts.stream()
                .map(row::value)
                .collect(Collectors.joining(" "))
                .strip()
                .replaceAll("\\s+", " ");
    }

    /** What the file calls the feature; failing that, its number. */
    String sourceId(Row row) {
        return row.value(id).isEmpty() ? Integer.toString(row.number()) : row.value(id);
    }

    /** The id that it will still have in the next export, in letters that suit a URL; empty if it has none. */
    String lastingId(Row row) {
        return lasting ? Words.brief(row.value(id)).replaceAll("[{}]", "").replaceAll("[^\\p{L}\\p{N}._-]", "_") : "";
    }
}
