package org.arcfleet.streets.gis;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;
import org.arcfleet.streets.layers.StreetIdFields;
import org.arcfleet.streets.layers.StreetNameFields;
import org.jspecify.annotations.Nullable;

/** Reads each feature's id and its street's name. */
final class IdAndNameFields {
    private static final String IDS =
            "segmentid segid centerlineid clineid roadsegid linkid physicalid id uid uniqueid facilityid assetid globalid guid uuid";
    private static final String ROW_NUMBERS = "objectid fid ogcfid gid oid";
    private static final String FEATURE_ID = "featureid";
    private static final Pattern LIKE_AN_ID =
            Pattern.compile("(id|key|nr|no|num|nummer|cod(e|igo|ice)?)$|^(id|cod|nsq)");
    private static final Pattern LIKE_A_ROW_NUMBER = Pattern.compile("^(objectid|fid|ogcfid|gid|oid)");
    private static final String NAMES = """
            fullname fullstreetname fullstname streetfull stnamefull street streetname stname strname roadname rdname road name label stlabel
            strassenname straßenname strasse straße nom nombre nome straatnaam""";

    /** A few repeated or missing ids are slips. */
    private static final double LEAST_UNIQUE_SHARE = 0.95;

    private final FieldRoles roles;

    /** A schedule has several rows for a line, and the line's id is the same in them. */
    private final Collection<LayerRow> firstOfEachLine;

    private final @Nullable String id;
    private final boolean lasting;
    private final StreetNameFields names;

    IdAndNameFields(FieldRoles roles) {
        this.roles = roles;
        Layer layer = roles.layer;
        Map<Object, LayerRow> byLine = new LinkedHashMap<>();
        layer.rows()
                .forEach(row -> byLine.putIfAbsent(
                        row.geometry() == null ? row.number() : row.geometry().norm(), row));
        firstOfEachLine = byLine.values();
        Optional<String> own = roles.candidates("id", this::lastingIds).stream().findFirst();
        lasting = own.isPresent();
        id = own.or(() -> layer.fieldsNamed(IDS + " " + ROW_NUMBERS + " " + FEATURE_ID).stream()
                        .filter(field -> isUnique(field, layer.rows()))
                        .findFirst())
                .orElse(null);
        roles.note(
                "id",
                own.orElse(null),
                lasting ? "A segment keeps its id for as long as this stays the same." : madeIds());
        roles.alsoUsed.addAll(Stream.ofNullable(id).toList());
        names = layer.options()
                .get("name")
                .map(chosen -> chosen.equalsIgnoreCase(FieldRoles.NONE)
                        ? new StreetNameFields(List.of())
                        : StreetNameFields.named(layer, chosen))
                .or(() -> StreetNameFields.find(layer, layer.fieldsNamed(NAMES))
                        .map(field -> StreetNameFields.around(layer, field)))
                .orElse(new StreetNameFields(List.of()));
        roles.alsoUsed.addAll(names.fields());
        if (names.fields().isEmpty()) {
            roles.noteDefault(
                    "name",
                    "The streets have no names."
                            + (roles.isChosen("name")
                                    ? ""
                                    : StreetNameFields.guess(layer)
                                            .map(field -> " If " + field + " holds them, set the option name to it.")
                                            .orElse(" If a field holds them, name it with the option name.")));
        } else {
            List<String> examples = layer.rows().stream()
                    .map(this::name)
                    .filter(name -> !name.isEmpty())
                    .distinct()
                    .limit(2)
                    .toList();
            roles.note("name", names.toString(), "Such as " + MessageWords.some(examples, 2) + ".");
        }
    }

    private Stream<String> lastingIds() {
        Layer layer = roles.layer;
        List<String> usual = layer.fieldsNamed(IDS);
        return Stream.concat(
                        usual.stream().filter(field -> isUnique(field, layer.rows())),
                        Stream.of(usual, StreetIdFields.of(layer), layer.fieldsNamed(FEATURE_ID))
                                .flatMap(List::stream)
                                .filter(field -> isUnique(field, firstOfEachLine)))
                .filter(field -> !countsRows(field));
    }

    private String madeIds() {
        Optional<String> likely = Stream.concat(lastingIds(), roles.layer.fieldsLike(LIKE_AN_ID).stream())
                .filter(field ->
                        !LIKE_A_ROW_NUMBER.matcher(Layer.key(field)).find() && !StreetIdFields.isOfAnother(field))
                .filter(field -> isUnique(field, firstOfEachLine) && !countsRows(field))
                .findFirst();
        return "Segment ids are made from the geometry"
                + (id == null || likely.equals(Optional.of(id)) ? "." : ", since an export may number " + id + " anew.")
                + likely.map(field -> " If " + field
                                + " stays the same from one export to the next, set the option id to it.")
                        .orElse("");
    }

    private static boolean isUnique(String field, Collection<LayerRow> rows) {
        return rows.stream()
                        .map(row -> row.value(field))
                        .filter(value -> !value.isEmpty())
                        .distinct()
                        .count()
                >= LEAST_UNIQUE_SHARE * rows.size();
    }

    /** ArcGIS gives a GeoJSON feature its row's number, the OBJECTID, as its id. */
    private boolean countsRows(String field) {
        List<LayerRow> rows = roles.layer.rows();
        return IntStream.of(0, 1)
                        .anyMatch(first -> IntStream.range(0, rows.size())
                                .allMatch(
                                        index -> rows.get(index).value(field).equals(Integer.toString(index + first))))
                || (Set.of("id", FEATURE_ID).contains(Layer.key(field))
                        && roles.layer.fieldsNamed(ROW_NUMBERS).stream()
                                .anyMatch(number -> rows.stream()
                                        .allMatch(row -> row.value(number).equals(row.value(field)))));
    }

    String name(LayerRow row) {
        return names.of(row);
    }

    /** What the file calls the feature; failing that, its number. */
    String sourceId(LayerRow row) {
        return row.value(id).isEmpty() ? Integer.toString(row.number()) : row.value(id);
    }

    /** The id that it will still have in the next export, in letters that suit a URL; empty if it has none. */
    String lastingId(LayerRow row) {
        return lasting
                ? MessageWords.brief(row.value(id)).replaceAll("[{}]", "").replaceAll("[^\\p{L}\\p{N}._-]", "_")
                : "";
    }
}
