package org.arcfleet.program.yaml;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.arcfleet.common.BadInputException;
import org.arcfleet.common.Durations;
import org.arcfleet.common.Spelling;
import org.arcfleet.streets.LonLat;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * One value of a program file, which knows where it stands so that every refusal can say so.
 *
 * <p>Scalars are read from their text as the key requires, never by YAML's guess: {@code 05:00}, {@code no} and {@code 007}
 * stay what was typed.
 */
public record ProgramValue(String file, String path, Node node) {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");
    private static final int MAX_TEXT = 1000;

    /** A value from elsewhere than a program's text, such as a table's cell. */
    public static ProgramValue of(String place, String text) {
        var node = new ScalarNode(Tag.STR, text, null, null, org.yaml.snakeyaml.DumperOptions.ScalarStyle.PLAIN);
        node.setAnchor(place);
        return new ProgramValue("", "", node);
    }

    public boolean isMapping() {
        return node instanceof MappingNode;
    }

    /** The file, line and key, or the flag, as messages begin. */
    public String place() {
        if (node.getStartMark() == null) {
            return String.valueOf(node.getAnchor());
        }
        return file + ", line " + (node.getStartMark().getLine() + 1) + (path.isEmpty() ? "" : ", " + path);
    }

    public BadInputException refusal(String problem) {
        return new BadInputException(
                place() + ": " + problem + (problem.endsWith("?") || problem.endsWith(".") ? "" : "."));
    }

    public boolean isNull() {
        return node.getTag().equals(Tag.NULL);
    }

    /** Whether it is this plain word. */
    public boolean is(String word) {
        return node instanceof ScalarNode scalar && scalar.getValue().equalsIgnoreCase(word);
    }

    public String text() {
        if (!(node instanceof ScalarNode scalar)
                || isNull()
                || scalar.getValue().isBlank()) {
            throw refusal("expected a single value");
        }
        if (scalar.getValue().length() > MAX_TEXT) {
            throw refusal("the text is over the limit of " + MAX_TEXT + " characters");
        }
        return scalar.getValue().strip();
    }

    /** Reads the text with a parser whose refusals do not know the place. */
    public <T> T parsed(Function<String, T> parser) {
        String text = text();
        try {
            return parser.apply(text);
        } catch (BadInputException problem) {
            throw refusal(String.valueOf(problem.getMessage()));
        }
    }

    public double number(double least, double most) {
        if (!NUMBER.matcher(text()).matches()) {
            throw refusal("\"" + text() + "\" is not a number such as 6000 or 2.5");
        }
        double number = Double.parseDouble(text());
        if (number < least || number > most) {
            throw refusal(text() + " is not between " + plain(least) + " and " + plain(most));
        }
        return number;
    }

    public int wholeNumber(int least, int most) {
        double number = number(least, most);
        if (number != Math.rint(number)) {
            throw refusal(text() + " is not a whole number");
        }
        return (int) number;
    }

    public Duration duration(Duration least, Duration most) {
        Duration duration = parsed(Durations::parse);
        if (duration.compareTo(least) < 0 || duration.compareTo(most) > 0) {
            throw refusal(text() + " is not between " + Durations.format(least) + " and " + Durations.format(most));
        }
        return duration;
    }

    public boolean flag() {
        if (is("true") || is("yes") || is("false") || is("no")) {
            return is("true") || is("yes");
        }
        throw refusal("expected true or false");
    }

    public <E extends Enum<E>> E choice(Class<E> type) {
        Map<String, E> byWord = Arrays.stream(type.getEnumConstants())
                .collect(Collectors.toMap(ProgramValue::word, constant -> constant, (a, b) -> a, LinkedHashMap::new));
        E chosen = byWord.get(text().toLowerCase(Locale.ROOT).replace('-', '_'));
        if (chosen == null) {
            throw refusal("\"" + text() + "\" is not one of " + String.join(", ", byWord.keySet()));
        }
        return chosen;
    }

    /** A list's items. A single value is a list of one. */
    public List<ProgramValue> items() {
        if (!(node instanceof SequenceNode sequence)) {
            return List.of(this);
        }
        List<ProgramValue> items = new ArrayList<>();
        for (Node item : sequence.getValue()) {
            items.add(new ProgramValue(file, path + "[" + items.size() + "]", item));
        }
        return items;
    }

    public <T> List<T> list(Function<ProgramValue, T> reader) {
        return items().stream().map(reader).toList();
    }

    /** A mapping whose keys are the user's own, such as site names. */
    public Map<String, ProgramValue> entries() {
        if (!(node instanceof MappingNode mapping)) {
            throw refusal("expected keys and values");
        }
        Map<String, ProgramValue> entries = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            var key = new ProgramValue(file, path, entry.getKeyNode());
            var value = new ProgramValue(file, (path.isEmpty() ? "" : path + ".") + key.text(), entry.getValueNode());
            if (entries.put(key.text(), value) != null) {
                throw key.refusal("the key \"" + key.text() + "\" is there twice");
            }
        }
        return entries;
    }

    /** A mapping that may have only these keys. */
    public ProgramMapping fields(String... keys) {
        Map<String, ProgramValue> entries = entries();
        List<String> known = List.of(keys);
        for (NodeTuple entry : ((MappingNode) node).getValue()) {
            var key = new ProgramValue(file, path, entry.getKeyNode());
            if (!known.contains(key.text())) {
                throw key.refusal("unknown key \"" + key.text() + "\". " + suggestion(key.text(), known));
            }
        }
        return new ProgramMapping(this, entries);
    }

    public static String suggestion(String typed, Collection<String> known) {
        return "Did you mean \"" + Spelling.nearest(typed, known) + "\"?";
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    /** Only the ranges are checked here. Whether it lies near the streets takes the network to tell. */
    public LonLat lonLat() {
        List<ProgramValue> pair = items();
        if (pair.size() != 2) {
            throw refusal("expected a longitude and a latitude, such as 11.27773,49.51339");
        }
        var place = new LonLat(pair.get(0).number(-180, 180), pair.get(1).number(-180, 180));
        if (Math.abs(place.lat()) > 90) {
            throw refusal("the latitude in " + place + " is beyond 90. Coordinates are LON,LAT. Did you mean "
                    + place.swapped() + "?");
        }
        return place;
    }
}
