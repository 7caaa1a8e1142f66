package org.arcfleet.streets.gis;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.solver.run.BadInputException;
import org.arcfleet.streets.findings.Finding;
import org.arcfleet.streets.findings.Findings;
import org.arcfleet.streets.layers.Row;
import org.arcfleet.streets.layers.Words;
import org.jspecify.annotations.Nullable;

/** Reads the direction of traffic. Where a code could mean two things it asks, since a truck would go the wrong way. */
final class OneWays {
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

    private static final Map<String, Flow> USUAL = codes(Map.of(
            Flow.BOTH,
            ",0,b,both,no,false,two way,twoway,2 way,tw,bidirectional,both directions,none",
            Flow.FORWARD,
            "1,ft,from to,forward,with,y,yes,true,one way,oneway,+,positive,digitized",
            Flow.BACKWARD,
            "-1,tf,to from,backward,reverse,against,negative",
            Flow.CLOSED,
            "closed,nv",
            Flow.NORTH,
            "nb,north,northbound",
            Flow.EAST,
            "eb,east,eastbound",
            Flow.SOUTH,
            "sb,south,southbound",
            Flow.WEST,
            "wb,west,westbound"));

    private final Map<String, Flow> flows = new HashMap<>();
    private @Nullable String field;

    OneWays(Roles roles, Findings findings) {
        Map<String, Flow> given =
                roles.meanings(VALUES, Stream.of(Flow.values()).collect(Collectors.toMap(OneWays::word, flow -> flow)));
        List<String> passedOver = new ArrayList<>();
        for (String candidate : roles.candidates(ROLE, SURE_NAMES + " " + OTHER_NAMES)) {
            boolean sure = roles.isChosen(ROLE) || roles.named(SURE_NAMES).contains(candidate);
            Map<String, Long> tally = roles.tally(candidate);
            Map<String, Flow> read = meanings(tally, sure);
            read.putAll(given);
            List<String> odd = tally.keySet().stream()
                    .filter(code -> !read.containsKey(code))
                    .toList();
            boolean understood = odd.stream().mapToLong(tally::get).sum()
                    <= MOST_ODD_SHARE * roles.layer.rows().size();
            boolean prefixes = !sure
                    && given.isEmpty()
                    && tally.keySet().stream()
                            .allMatch(code -> code.matches("|[ns]?[ew]?|(north|south)? ?(east|west)?"));
            if (understood && !prefixes) {
                field = candidate;
                flows.putAll(read);
                roles.note(
                        ROLE,
                        candidate,
                        Words.some(
                                        tally.keySet().stream()
                                                .filter(read::containsKey)
                                                .map(code -> String.format(
                                                        Locale.ROOT,
                                                        "%s = %s (%,d)",
                                                        Roles.shown(code),
                                                        word(requireNonNull(read.get(code))),
                                                        tally.get(code)))
                                                .toList(),
                                        12)
                                + ". Forward is the way that a line is drawn.");
                return;
            }
            if (sure) {
                throw new BadInputException(roles.layer.name() + " has values in its field " + candidate
                        + " whose direction is not clear: " + Words.some(odd, 8)
                        + ". Say what they mean with the option " + VALUES + ", such as \"" + Words.brief(odd.get(0))
                        + "=forward\". The meanings are forward, backward, both and closed.");
            }
            passedOver.add(candidate
                    + (prefixes
                            ? " holds only compass points, as go before a name"
                            : " has the unknown codes " + Words.some(odd, 5)));
        }
        String meaning = "Every street is two-way."
                + (passedOver.isEmpty() ? "" : " The field " + String.join("; ", passedOver) + ".");
        roles.note(ROLE, null, meaning);
        if (!roles.isChosen(ROLE)) {
            findings.add(Finding.Type.NO_ONEWAY_FIELD, null, null, meaning);
        }
    }

    /** The codes whose meaning depends on the others in the field. */
    private static Map<String, Flow> meanings(Map<String, Long> tally, boolean sure) {
        Map<String, Flow> read = new HashMap<>(USUAL);
        Set<String> codes = tally.keySet();
        if (codes.contains("2")) {
            // One lane of traffic or two, or with the line and against it.
            read.keySet().removeAll(List.of("1", "2"));
        }
        if (codes.contains("b") && (codes.contains("f") || codes.contains("t"))) {
            // From and to. Without a T, the B may as well be backward.
            read.putAll(codes.contains("t") ? Map.of("f", Flow.FORWARD, "t", Flow.BACKWARD) : Map.of());
        }
        if (sure && codes.stream().anyMatch(code -> code.matches("[sew]"))) {
            read.putAll(
                    codes.contains("y")
                            ? Map.of()
                            : Map.of("n", Flow.NORTH, "e", Flow.EAST, "s", Flow.SOUTH, "w", Flow.WEST));
        } else if (codes.contains("ft") || codes.contains("tf")) {
            // Esri's N is for no travel. Where it is on most streets, it can only be "not one-way".
            read.put("n", codes.iterator().next().equals("n") ? Flow.BOTH : Flow.CLOSED);
        } else {
            read.put("n", Flow.BOTH);
        }
        return read;
    }

    /** Never a compass point. Null for a value that is not understood. */
    @Nullable
    Flow of(Row row, double bearing) {
        Flow flow = field == null ? Flow.BOTH : flows.get(Roles.code(row.value(field)));
        int point = flow == null
                ? -1
                : List.of(Flow.NORTH, Flow.EAST, Flow.SOUTH, Flow.WEST).indexOf(flow);
        return point < 0 ? flow : Math.cos(Math.toRadians(bearing - 90.0 * point)) >= 0 ? Flow.FORWARD : Flow.BACKWARD;
    }

    String describe(Row row) {
        return field + "=" + Words.brief(row.value(field));
    }

    private static String word(Flow flow) {
        return flow.name().toLowerCase(Locale.ROOT);
    }

    private static Map<String, Flow> codes(Map<Flow, String> lists) {
        Map<String, Flow> codes = new HashMap<>();
        lists.forEach((flow, list) -> Stream.of(list.split(",", -1)).forEach(code -> codes.put(code, flow)));
        return codes;
    }
}
