package org.arcfleet.lab.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The CARP format and its mixed form: {@code KEY : value} lines in Spanish or English, and lists of rows such as
 * {@code ( 1, 2) coste 13 demanda 1}. The header's bounds, totals and vehicle count are not used: they are often wrong.
 *
 * <p>The windy postman format is the same with a cost for each direction, {@code (1, 2) coste 13 15}, and no depot.
 */
final class ListFormat {
    private static final Pattern ROW = Pattern.compile("\\s*\\(\\s*(\\S+?)\\s*,\\s*(\\S+?)\\s*\\)(.*)");

    private static final int BANNED = 99_999_999;

    private final InstanceText text;
    private final List<InstanceLink> links = new ArrayList<>();
    private final Map<String, Integer> lineOfKey = new HashMap<>();
    private boolean required = true;
    private boolean directed;
    private int windyRows;

    private ListFormat(InstanceText text) {
        this.text = text;
    }

    static LinkProblem read(InstanceText text) {
        var format = new ListFormat(text);
        for (int line = 0; line < text.lines().size(); line++) {
            format.readLine(line, text.lines().get(line));
        }
        return format.problem();
    }

    private void readLine(int line, String content) {
        if (content.stripLeading().startsWith("(")) {
            readRow(line, content);
            return;
        }
        String key = content.split(":", 2)[0].strip().toUpperCase(Locale.ROOT);
        if (key.contains("LIST")) {
            required = !key.contains("NOREQ");
            directed = key.contains("ARCS");
        } else {
            lineOfKey.put(key, line);
        }
    }

    private void readRow(int line, String content) {
        Matcher row = ROW.matcher(content);
        String[] words =
                row.matches() ? row.group(3).strip().toLowerCase(Locale.ROOT).split("\\s+", -1) : new String[1];
        if (words.length == 3 && words[0].matches("coste?")) {
            readWindyRow(
                    line,
                    text.node(row.group(1)),
                    text.node(row.group(2)),
                    text.cost(line, words[1]),
                    text.cost(line, words[2]));
            return;
        }
        int cost = InstanceLink.NO_WAY;
        int serviceCost = InstanceLink.AS_DRIVEN;
        long demand = -1;
        boolean understood = words.length % 2 == 0;
        for (int i = 0; understood && i < words.length; i += 2) {
            switch (words[i]) {
                case "coste", "cost", "trav_cost" -> cost = text.cost(line, words[i + 1]);
                case "serv_cost" -> serviceCost = text.cost(line, words[i + 1]);
                case "demanda", "demand" -> demand = text.number(line, words[i + 1]);
                default -> understood = false;
            }
        }
        if (!understood || cost == InstanceLink.NO_WAY || (required && demand < 0) || windyRows > 0) {
            throw text.refusal(
                    line,
                    "\"" + InstanceText.shortened(content) + "\" is not a row such as ( 1, 2) coste 13"
                            + (windyRows > 0 ? " 15" : required ? " demanda 1" : ""));
        }
        links.add(new InstanceLink(
                text.node(row.group(1)),
                text.node(row.group(2)),
                cost,
                directed ? InstanceLink.NO_WAY : cost,
                required ? demand : 0,
                serviceCost,
                InstanceLink.Rules.of(required)));
    }

    private void readWindyRow(int line, int from, int to, int cost, int reverseCost) {
        if (windyRows++ != links.size()) {
            throw text.refusal(line, "the row has two costs, and the rows before it have one");
        }
        InstanceLink.Rules rules = InstanceLink.Rules.of(required);
        int back = directed || reverseCost == BANNED ? InstanceLink.NO_WAY : reverseCost;
        if (cost != BANNED) {
            links.add(new InstanceLink(from, to, cost, back, 0, InstanceLink.AS_DRIVEN, rules));
        } else if (back != InstanceLink.NO_WAY) {
            links.add(new InstanceLink(to, from, back, InstanceLink.NO_WAY, 0, InstanceLink.AS_DRIVEN, rules));
        } else if (required) {
            throw text.refusal(line, "the link is required, but both of its directions are banned");
        } else {
            links.add(new InstanceLink(
                    from, to, 0, InstanceLink.NO_WAY, 0, InstanceLink.AS_DRIVEN, InstanceLink.Rules.NO_ROAD));
        }
    }

    private LinkProblem problem() {
        if (links.isEmpty()) {
            throw text.refusal(
                    "this is no instance that can be read. It has neither a CSV header with from, to and cost,"
                            + " nor rows such as ( 1, 2) coste 13 demanda 1, nor a NEARP header");
        }
        long requiredRows = links.stream().filter(InstanceLink::required).count();
        checkCount("required links", requiredRows, "ARISTAS_REQ", "EDGES_REQ", "REQ_EDGES", "REQ_ARCS");
        checkCount(
                "other links",
                links.size() - requiredRows,
                "ARISTAS_NOREQ",
                "EDGES_NOREQ",
                "NOREQ_EDGES",
                "NOREQ_ARCS");
        if (windyRows > 0) {
            return LinkProblem.postman(text.nodes(), links, DecimalScale.WHOLE, List.of());
        }
        int depotLine = lineOf("DEPOSITO", "DEPOT");
        if (!text.hasNode(value(depotLine))) {
            throw text.refusal(
                    depotLine, "the depot \"" + InstanceText.shortened(value(depotLine)) + "\" is on no link");
        }
        int capacityLine = lineOf("CAPACIDAD", "CAPACITY");
        long capacity = text.number(capacityLine, value(capacityLine));
        if (capacity == 0) {
            throw text.refusal(capacityLine, "the capacity is 0");
        }
        Integer dumping = lineOfKey.get("DUMPING_COST");
        return new LinkProblem(
                text.nodes(),
                links,
                List.of(),
                text.node(value(depotLine)),
                capacity,
                dumping == null ? 0 : text.cost(dumping, value(dumping)),
                Integer.MAX_VALUE,
                DecimalScale.WHOLE,
                ProblemVariant.PLAIN,
                List.of());
    }

    private void checkCount(String what, long found, String... keys) {
        List<Integer> lines =
                Arrays.stream(keys).map(lineOfKey::get).filter(Objects::nonNull).toList();
        if (!lines.isEmpty()) {
            text.expectRows(
                    what,
                    lines.stream()
                            .mapToLong(line -> text.number(line, value(line)))
                            .sum(),
                    found);
        }
    }

    private int lineOf(String spanish, String english) {
        Integer line = lineOfKey.getOrDefault(spanish, lineOfKey.get(english));
        if (line == null) {
            throw text.refusal("there is no line " + spanish + " or " + english + ". The file may be truncated");
        }
        return line;
    }

    private String value(int line) {
        String content = text.lines().get(line);
        return content.substring(content.indexOf(':') + 1).strip();
    }
}
