package org.arcfleet.streets.gis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.MessageWords;
import org.arcfleet.streets.findings.Finding;
import org.arcfleet.streets.findings.FindingLog;
import org.arcfleet.streets.layers.Layer;
import org.arcfleet.streets.layers.LayerRow;
import org.jspecify.annotations.Nullable;

/** Reads the direction of traffic. Where a code could mean two things it asks, since a truck would go the wrong way. */
final class OneWayField {
    /** Forward is the way that the line is drawn. */
    enum Flow {
        BOTH,
        FORWARD,
        BACKWARD,
        CLOSED,
        NORTH,
        EAST,
        SOUTH,
        WEST
    }

    private static final String ROLE = "oneWay";
    private static final String VALUES = "oneWayValues";
    private static final String SURE_NAMES =
            "oneway onewaydir onewaycode onewayflag isoneway oneways einbahn sensunique";

    /** Such a field often holds only the N or W that goes before a name. */
    private static final String OTHER_NAMES =
            "dirtravel traveldir traveldirection trafficdir trafficdirection trafdir trafficflow flow flowdir direction dir";

    /** A few odd values are slips, and are reported. More are a code that is not known. */
    private static final double MOST_ODD_SHARE = 0.01;

    private static final Pattern LIKE_ONE_WAY =
            Pattern.compile("oneway|^1way|einbahn|sensunique|senso?unico|eenrichting");
    private static final Pattern LIKE_A_DIRECTION = Pattern.compile(
            "^sens|sentido|richtu?i?ng|flow|(travel|traf|traffic)dir|dir(ection)?(of)?(travel|traf)|circul|^mano$|kierun");

    private final FieldRoles roles;
    private final Map<String, Flow> flows = new HashMap<>();
    private @Nullable String field;

    OneWayField(FieldRoles roles, FindingLog findings) {
        this.roles = roles;
        Map<String, Flow> given = roles.meanings(
                VALUES, Stream.of(Flow.values()).collect(Collectors.toMap(OneWayField::word, flow -> flow)));
        List<String> passedOver = new ArrayList<>();
        for (String candidate : roles.candidates(ROLE, this::likelyFields)) {
            boolean sure =
                    roles.isChosen(ROLE) || roles.layer.fieldsNamed(SURE_NAMES).contains(candidate);
            Map<String, Long> tally = roles.tally(candidate);
            Map<String, Flow> read = DirectionWords.meanings(
                    tally.keySet(),
                    sure || LIKE_ONE_WAY.matcher(Layer.key(candidate)).find());
            read.putAll(given);
            List<String> odd = tally.keySet().stream()
                    .filter(code -> !read.containsKey(code))
                    .toList();
            boolean understood = odd.stream().mapToLong(tally::get).sum()
                    <= MOST_ODD_SHARE * roles.layer.rows().size();
            boolean prefixes = !sure
                    && given.isEmpty()
                    && !LIKE_ONE_WAY.matcher(Layer.key(candidate)).find()
                    && tally.keySet().stream()
                            .allMatch(code -> code.matches("|[ns]?[ew]?|(north|south)? ?(east|west)?"));
            if (understood && !prefixes) {
                take(candidate, read);
                return;
            }
            if (sure) {
                throw new BadInputException(roles.layer.name() + " has values in its field " + candidate
                        + " whose direction is not clear: " + MessageWords.some(odd, 8)
                        + ". Say what they mean with the option " + VALUES + ", such as \"" + example(odd)
                        + "\". The meanings are forward, backward, both and closed.");
            }
            passedOver.add(
                    prefixes
                            ? "The field " + candidate + " holds only compass points, as go before a name."
                            : "The field " + candidate + " has the unknown codes " + MessageWords.some(odd, 5)
                                    + ". If it gives the direction of traffic, set the options oneWay to " + candidate
                                    + " and " + VALUES + " to pairs such as \"" + example(odd) + "\".");
        }
        String meaning = "Every street is two-way." + (passedOver.isEmpty() ? "" : " " + String.join(" ", passedOver));
        roles.note(ROLE, null, meaning);
        if (!roles.isChosen(ROLE)) {
            findings.add(Finding.Type.NO_ONEWAY_FIELD, null, null, meaning);
            roles.warnings.add(meaning
                    + (passedOver.isEmpty()
                            ? " If a field gives the direction of traffic, name it with the option oneWay."
                            : ""));
        }
    }

    private Stream<String> likelyFields() {
        Layer layer = roles.layer;
        return Stream.of(
                        layer.fieldsNamed(SURE_NAMES).stream(),
                        layer.fieldsLike(LIKE_ONE_WAY).stream(),
                        layer.fieldsNamed(OTHER_NAMES).stream(),
                        roles.coded()
                                .filter(coded -> DirectionWords.speakOfDirections(
                                        roles.tally(coded).keySet())),
                        roles.coded().filter(layer.fieldsLike(LIKE_A_DIRECTION)::contains))
                .flatMap(Function.identity())
                .filter(likely -> !Layer.key(likely).matches(".*(bike|bicy|cycl|velo|bus).*"));
    }

    private void take(String candidate, Map<String, Flow> read) {
        field = candidate;
        flows.putAll(read);
        Map<String, Long> tally = roles.tally(candidate);
        List<String> known = tally.keySet().stream()
                .filter(read::containsKey)
                .map(code -> String.format(
                        Locale.ROOT,
                        "%s = %s (%,d)",
                        FieldRoles.shown(code),
                        word(requireNonNull(read.get(code))),
                        tally.get(code)))
                .toList();
        roles.note(ROLE, candidate, MessageWords.some(known, 12) + ". Forward is the way that a line is drawn.");
        List<String> odd =
                tally.keySet().stream().filter(code -> !read.containsKey(code)).toList();
        if (!odd.isEmpty()) {
            roles.warnings.add("These values of " + candidate + " are not known directions, and were taken as two-way: "
                    + MessageWords.some(odd, 8) + ". Say what they mean with the option " + VALUES + ".");
        }
    }

    private static String example(List<String> odd) {
        return MessageWords.brief(odd.get(0)) + "=forward"
                + (odd.size() > 1 ? "," + MessageWords.brief(odd.get(1)) + "=backward" : "");
    }

    /** Never a compass point. Null for a value that is not understood. */
    @Nullable
    Flow of(LayerRow row, double bearing) {
        Flow flow = field == null ? Flow.BOTH : flows.get(FieldRoles.code(row.value(field)));
        int point = flow == null
                ? -1
                : List.of(Flow.NORTH, Flow.EAST, Flow.SOUTH, Flow.WEST).indexOf(flow);
        return point < 0 ? flow : Math.cos(Math.toRadians(bearing - 90.0 * point)) >= 0 ? Flow.FORWARD : Flow.BACKWARD;
    }

    String describe(LayerRow row) {
        return field + "=" + MessageWords.brief(row.value(field));
    }

    private static String word(Flow flow) {
        return flow.name().toLowerCase(Locale.ROOT);
    }
}
