package org.arcfleet.streets.gis;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.arcfleet.streets.gis.OneWayField.Flow;

/** The codes and words that cities use for the direction of traffic. They are in lower case, with blanks for hyphens. */
final class DirectionWords {
    private static final String TWO_WAY =
            "(two|2|bi) ?(ways?|directional)|both (directions|ways)|(not|no) one ?way|double sens|doble (sentido|mano)|doppio senso|m[aã]o dupla|duplo sentido|ambos( sentidos)?|beide( richt\\w+)?";
    private static final String WITH_LINE =
            "ft|from ?to|(one ?way\\W+)?\\(?(follows?|with|in)( the)? (digiti[sz]|direction of|line).*|sens direct";
    private static final String AGAINST_LINE =
            "tf|to ?from|(one ?way\\W+)?\\(?(against|opposite)( to)?( the)? (digiti[sz]|direction of|line).*|sens inverse";

    /** No field about anything else has these. */
    private static final Pattern TELLING = Pattern.compile(String.join("|", WITH_LINE, AGAINST_LINE, "one ?way.*"));

    private static final Map<Flow, Pattern> USUAL = new EnumMap<>(Map.of(
            Flow.BOTH, Pattern.compile("|0|b|bi|both|no|false|tw|none|nein|nee|non|n[aã]o|" + TWO_WAY),
            Flow.FORWARD,
                    Pattern.compile(
                            "1|forward|with|y|yes|true|one ?way|\\+|positive|digitized|ja|oui|s[ií]m?|sens unique|sentido [uú]nico|senso unico|m[aã]o [uú]nica|"
                                    + WITH_LINE),
            Flow.BACKWARD, Pattern.compile("-1|backward|reverse|against|negative|" + AGAINST_LINE),
            Flow.CLOSED, Pattern.compile("closed|nv"),
            Flow.NORTH, compass("north"),
            Flow.EAST, compass("east"),
            Flow.SOUTH, compass("south"),
            Flow.WEST, compass("west")));

    private DirectionWords() {}

    private static Pattern compass(String point) {
        return Pattern.compile("(one ?way\\W+)?\\(?(" + point.charAt(0) + "b|" + point + "( ?bound)?)\\)?");
    }

    /** Whether the codes of a field show that it is about directions, whatever its name. A lone FT may be feet, or a fort. */
    static boolean speakOfDirections(Set<String> codes) {
        return codes.stream()
                .anyMatch(code -> TELLING.matcher(code).matches() && (!code.equals("ft") || codes.contains("b")));
    }

    /**
     * The meanings of those of a field's codes that are known. Some depend on the others in the field.
     *
     * @param codes the commonest first
     * @param aboutOneWays whether the field's name leaves no doubt of that
     */
    static Map<String, Flow> meanings(Set<String> codes, boolean aboutOneWays) {
        Map<String, Flow> read = new HashMap<>();
        codes.forEach(code -> USUAL.forEach((flow, words) -> {
            if (words.matcher(code).matches()) {
                read.put(code, flow);
            }
        }));
        if (codes.contains("2")) {
            // One lane of traffic or two, or with the line and against it.
            read.remove("1");
        }
        if (codes.containsAll(List.of("b", "t"))) {
            // From and to, or the Dutch heen and terug. Without a B, they may as well be false and true.
            read.putAll(Map.of("f", Flow.FORWARD, "h", Flow.FORWARD, "t", Flow.BACKWARD));
        }
        if (aboutOneWays && codes.stream().anyMatch(code -> code.matches("[sew]"))) {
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
}
