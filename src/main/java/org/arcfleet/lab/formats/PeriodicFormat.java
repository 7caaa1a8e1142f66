package org.arcfleet.lab.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The periodic CARP files of Chu, Labadi and Prins (2006): {@code key=value} lines, and a row for each direction of each edge, such as
 * {@code arc=2, From=1, to=2, Qty=1, Trav=11, Col=11, inv=9, freq=4}. The first row of an edge makes its link. The depot's own row, whose
 * quantity is negative, is no link.
 */
final class PeriodicFormat {
    private static final Pattern PAIR = Pattern.compile("(\\w+) *= *([^,;\\s]*)");
    private static final Pattern ROW = Pattern.compile("(?i)\\s*arc *=");

    private PeriodicFormat() {}

    private record KeyedLine(InstanceText text, int line, Map<String, String> values) {
        String text(String key) {
            String value = values.get(key);
            if (value == null) {
                throw text.refusal(line, "there is no " + key + "=. The file may be truncated");
            }
            return value;
        }

        long number(String key) {
            return text.number(line, text(key));
        }

        int cost(String key) {
            return text.cost(line, text(key));
        }
    }

    static boolean recognises(InstanceText text) {
        return text.lines().stream().limit(40).anyMatch(line -> line.strip().matches("(?i)nbtasks *=.*"));
    }

    static LinkProblem read(InstanceText text) {
        Map<String, KeyedLine> header = new HashMap<>();
        Map<Long, KeyedLine> arcs = new LinkedHashMap<>();
        for (int line = 0; line < text.lines().size(); line++) {
            var row = new KeyedLine(text, line, new HashMap<>());
            PAIR.matcher(text.lines().get(line))
                    .results()
                    .forEach(pair -> row.values.put(pair.group(1).toLowerCase(Locale.ROOT), pair.group(2)));
            if (!ROW.matcher(text.lines().get(line)).lookingAt()) {
                row.values.keySet().forEach(key -> header.put(key, row));
            } else if (arcs.put(row.number("arc"), row) != null) {
                throw text.refusal(line, "the arc " + row.number("arc") + " is there twice");
            }
        }
        Function<String, KeyedLine> stated = key -> header.getOrDefault(key, new KeyedLine(text, 0, Map.of()));
        text.expectRows("arcs", stated.apply("nbarcs").number("nbarcs"), arcs.size());
        List<InstanceLink> links = new ArrayList<>();
        List<Integer> frequencies = new ArrayList<>();
        arcs.forEach((number, arc) -> {
            KeyedLine back = arc.text("qty").startsWith("-") ? arc : opposite(arc, arcs);
            if (!arc.text("qty").startsWith("-") && (back == null || back.line > arc.line)) {
                links.add(link(arc, back));
                frequencies.add((int) arc.number("freq"));
            }
        });
        KeyedLine depot = stated.apply("depot");
        if (!text.hasNode(depot.text("depot"))) {
            throw text.refusal(depot.line, "the depot is on no link");
        }
        long capacity = stated.apply("capacity").number("capacity");
        if (capacity == 0) {
            throw text.refusal(stated.apply("capacity").line, "the capacity is 0");
        }
        return new LinkProblem(
                text.nodes(),
                links,
                List.of(),
                text.node(depot.text("depot")),
                capacity,
                0,
                Integer.MAX_VALUE,
                DecimalScale.WHOLE,
                new ProblemVariant(frequencies, null, List.of(), false),
                List.of());
    }

    private static @Nullable KeyedLine opposite(KeyedLine arc, Map<Long, KeyedLine> arcs) {
        KeyedLine back = arcs.get(arc.number("inv"));
        if (arc.number("inv") > 0
                && (back == null
                        || back.number("inv") != arc.number("arc")
                        || !back.text("from").equals(arc.text("to"))
                        || back.number("freq") != arc.number("freq"))) {
            throw arc.text.refusal(
                    arc.line, "the arc " + arc.number("inv") + " is not the same edge in the other direction");
        }
        return back;
    }

    private static InstanceLink link(KeyedLine arc, @Nullable KeyedLine back) {
        if (arc.number("freq") > PeriodicWeek.DAYS) {
            throw arc.text.refusal(arc.line, "freq is from 0 to " + PeriodicWeek.DAYS);
        }
        return new InstanceLink(
                arc.text.node(arc.text("from")),
                arc.text.node(arc.text("to")),
                arc.cost("trav"),
                back == null ? InstanceLink.NO_WAY : back.cost("trav"),
                arc.number("qty"),
                arc.cost("col"),
                InstanceLink.Rules.of(arc.number("freq") > 0));
    }
}
