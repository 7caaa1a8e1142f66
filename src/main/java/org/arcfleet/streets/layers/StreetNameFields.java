package org.arcfleet.streets.layers;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The field that holds a street's name, or the fields that hold its parts, such as "N", "Elder" and "St".
 *
 * @param fields in the order in which they are read; none if no field holds a name
 */
public record StreetNameFields(List<String> fields) {
    /** The words for a kind of street that follow its name. */
    private static final String KINDS_AFTER =
            "st|street|ave?|avenue|rd|road|dr|drive|ln|lane|blvd|boulevard|ct|court|crt|pl|place|ter|terr|terrace|cir|circle|way|wy|pkwy?|parkway|hwy|highway|sq|square|trl?|trail|cres|crescent|close|aly|alley|loop|cv|cove|plz|tpke|expy|ramp|row|run|walk|gardens|grove|parade|mews";

    /** Those that go before it, in French, Spanish, Portuguese, Catalan, Italian and Polish. */
    private static final String KINDS_BEFORE =
            "rue|r|av|avda|avenue|bd|boul|boulevard|all[eé]e|all|chemin|ch|impasse|imp|place|pl|quai|route|passage|calle|cl|c|avenida|paseo|pasaje|plaza|camino|carrera|carrer|bv|rua|travessa|pra[cç]a|estrada|largo|via|viale|piazza|corso|vicolo|strada|ul|ulica|aleja";

    private static final Pattern KIND_AFTER = Pattern.compile("(?iu)(" + KINDS_AFTER + ")\\.?");
    private static final Pattern KIND_BEFORE = Pattern.compile("(?iu)(" + KINDS_BEFORE + ")[./]?");
    private static final Pattern COMPASS =
            Pattern.compile("(?i)[ns][ew]?|[ew]|[nsew]b|(north|south) ?(east|west)?|east|west");
    private static final Pattern WHOLE_NAME = Pattern.compile(
            "(?iu).*\\S (" + KINDS_AFTER + ")\\.?( (" + COMPASS.pattern() + "))?|(" + KINDS_BEFORE
                    + ")[./]? .+|.+(stra(ss|ß)e|str\\.|weg|gasse|platz|straat|laan|gatan|vägen|vej|gade|veien|katu|tie|utca)");

    /** A field of nothing but these tells the side of a street or of a line, though "R" is also short for "Rue". */
    private static final Pattern SIDE = Pattern.compile("(?i)[lrbc]");

    private static final Pattern WEEKDAY =
            Pattern.compile("(?i)(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?s?( ?[\\d,&(].*)?|holiday");

    /** Fields for the streets at a block's ends, for another name, or for something else than the street. */
    private static final Pattern OF_ANOTHER = Pattern.compile(
            "^(fro?m|fm|to(?!po)|[ft](st|cross)|[lr](mcd|zip))|cross|limits|between|begin|^end|alt|alias|old|former|zip|city|town|muni|county|owner|user|editor|vehicle|district");

    private static final Pattern LIKE_A_NAME =
            Pattern.compile("name|nom|naam|navn|namn|nazwa|street|stra(ss|ß)e|voie|calle|logradouro|toponim|label");

    /** A field with one of these names if there is one; or else the one whose values most look like streets. */
    public static Optional<String> find(Layer layer, List<String> byName) {
        List<String> plausible = plausible(layer, byName).toList();
        Comparator<String> byText = Comparator.comparingLong(field -> layer.values(field)
                .filter(value -> NumberReader.ifPlain(value) == null)
                .mapToLong(String::length)
                .sum());
        return byName.stream()
                .filter(plausible::contains)
                .max(byText)
                .or(() -> plausible.stream()
                        .filter(field -> holdsWholeNames(layer, field) && varies(layer, field))
                        .max(Comparator.<String, Boolean>comparing(field ->
                                        LIKE_A_NAME.matcher(Layer.key(field)).find())
                                .thenComparing(byText)))
                .or(() -> layer.fieldsLike(LIKE_A_NAME).stream()
                        .filter(plausible::contains)
                        .filter(field -> varies(layer, field))
                        .max(byText));
    }

    /** For a layer in which none was found: the field with the most different texts, to suggest. */
    public static Optional<String> guess(Layer layer) {
        return plausible(layer, List.of())
                .filter(field ->
                        varies(layer, field) && layer.share(field, value -> value.matches(".*\\p{L}{4}.*")) > 0.5)
                .max(Comparator.comparingLong(
                        field -> layer.values(field).distinct().count()));
    }

    private static Stream<String> plausible(Layer layer, List<String> byName) {
        return layer.fields().stream()
                .filter(field -> byName.contains(field)
                        || !(OF_ANOTHER.matcher(Layer.key(field)).find() || holdsKinds(layer, field)))
                .filter(field -> layer.share(
                                field,
                                value -> NumberReader.ifPlain(value) == null
                                        && !WEEKDAY.matcher(value).matches())
                        > 0.3);
    }

    /** Whether most of a field's values are words such as "St" or "Rue". */
    public static boolean holdsKinds(Layer layer, String field) {
        return layer.share(field, KIND_AFTER.asMatchPredicate().or(KIND_BEFORE.asMatchPredicate())) > 0.5
                && layer.share(field, SIDE.asMatchPredicate()) < 1;
    }

    /** Whether most of a field's values are street names with their kind, such as "Elder St". */
    private static boolean holdsWholeNames(Layer layer, String field) {
        return layer.share(field, WHOLE_NAME.asMatchPredicate()) > 0.5;
    }

    /** A class such as "Local Street" looks like a name too, but a town has few of those. */
    private static boolean varies(Layer layer, String field) {
        return !Layer.key(field).matches(".*(class|type|categ).*")
                && layer.values(field).distinct().count()
                        >= Math.min(15, layer.rows().size() / 100);
    }

    /** This field, with the "St" and the "N" that it lacks and other fields hold. */
    public static StreetNameFields around(Layer layer, String name) {
        List<String> others = layer.fields().stream()
                .filter(field -> !field.equals(name)
                        && !OF_ANOTHER.matcher(Layer.key(field)).find())
                .toList();
        Predicate<String> lacking = field -> 2
                        * layer.rows().stream()
                                .filter(row -> lacks(row.value(name), row.value(field)))
                                .count()
                > layer.values(field).count();
        Optional<String> kind = others.stream()
                .filter(field -> holdsKinds(layer, field))
                .max(Comparator.comparingLong(field -> layer.values(field).count()));
        if (!kind.stream().allMatch(lacking) || (kind.isPresent() && holdsWholeNames(layer, name))) {
            return new StreetNameFields(List.of(name));
        }
        boolean kindFirst = kind.filter(field -> layer.share(field, KIND_BEFORE.asMatchPredicate())
                        > layer.share(field, KIND_AFTER.asMatchPredicate()))
                .isPresent();
        Function<String, Optional<String>> compass = names -> layer.fieldsLike(Pattern.compile(names)).stream()
                .filter(field -> others.contains(field)
                        && layer.share(field, COMPASS.asMatchPredicate()) > 0.95
                        && lacking.test(field))
                .findFirst();
        // A lone "direction" beside a whole name is more likely that of the traffic.
        Optional<String> before =
                compass.apply("pre|dirp$|^dir$" + (kind.isPresent() ? "|^(st|street)?dir(ection(al)?)?$" : ""));
        Optional<String> link =
                layer.fieldsLike(Pattern.compile("liaison|^lien?(voie)?$|particul|preposi|premod")).stream()
                        .filter(field -> kindFirst)
                        .findFirst();
        return new StreetNameFields(Stream.of(
                        before,
                        kind.filter(field -> kindFirst),
                        link,
                        Optional.of(name),
                        kind.filter(field -> !kindFirst),
                        compass.apply("suf|post|dirs$|quad"))
                .flatMap(Optional::stream)
                .distinct()
                .toList());
    }

    /** As a user names them: one field, or parts as {@code PREFIX+NAME+TYPE}. */
    public static StreetNameFields named(Layer layer, String chosen) {
        return new StreetNameFields(
                (layer.fields().contains(chosen) ? Stream.of(chosen) : Stream.of(chosen.split("\\+")))
                        .map(part -> layer.requiredField(part.strip()))
                        .toList());
    }

    private static boolean lacks(String name, String part) {
        return !part.isEmpty()
                && !(" " + name)
                        .toLowerCase(Locale.ROOT)
                        .matches("(?s).* " + Pattern.quote(part.toLowerCase(Locale.ROOT))
                                + (part.length() > 1 ? ".*" : "( .*)?"));
    }

    public String of(LayerRow row) {
        return fields.stream()
                .map(row::value)
                .collect(Collectors.joining(" "))
                .replaceAll("[\\s\\h]+", " ")
                .strip();
    }

    @Override
    public String toString() {
        return String.join("+", fields);
    }
}
