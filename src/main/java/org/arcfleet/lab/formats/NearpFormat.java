package org.arcfleet.lab.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.arcfleet.lab.formats.LinkProblem.RequiredNode;

/**
 * The NEARP format: a header, then blocks of required nodes, edges and arcs, and of other edges and arcs. Serving costs what
 * driving does; the files' service costs are a constant that published results leave out.
 */
final class NearpFormat {
    private static final Pattern ROW_NAME = Pattern.compile("(NR)?([NEA])(\\d+)");
    private static final String DEPOT = "DEPOT NODE";

    private final InstanceText text;
    private final List<InstanceLink> links = new ArrayList<>();
    private final List<RequiredNode> nodes = new ArrayList<>();
    private final HeaderKeys header;

    private NearpFormat(InstanceText text) {
        this.text = text;
        header = new HeaderKeys(text);
    }

    static boolean recognises(InstanceText text) {
        return text.lines().stream().anyMatch(line -> line.strip().regionMatches(true, 0, DEPOT, 0, DEPOT.length()));
    }

    static LinkProblem read(InstanceText text) {
        var format = new NearpFormat(text);
        for (int line = 0; line < text.lines().size(); line++) {
            format.readLine(line, text.lines().get(line).strip().toUpperCase(Locale.ROOT));
        }
        return format.problem();
    }

    private void readLine(int line, String content) {
        String[] cells = content.split("\\s+", -1);
        Matcher name = ROW_NAME.matcher(cells[0]);
        if (!name.matches()) {
            header.note(line);
            return;
        }
        boolean required = name.group(1) == null;
        boolean node = name.group(2).equals("N");
        int columns = node ? 2 : required ? 5 : 4;
        if (cells.length < columns) {
            throw text.refusal(line, "the row has " + cells.length + " columns, and needs " + columns);
        }
        if (node) {
            nodes.add(new RequiredNode(text.node(name.group(3)), text.number(line, cells[1])));
            return;
        }
        int cost = text.cost(line, cells[3]);
        links.add(new InstanceLink(
                text.node(cells[1]),
                text.node(cells[2]),
                cost,
                name.group(2).equals("E") ? cost : InstanceLink.NO_WAY,
                required ? text.number(line, cells[4]) : 0,
                InstanceLink.AS_DRIVEN,
                InstanceLink.Rules.of(required)));
    }

    private LinkProblem problem() {
        text.expectRows("required nodes", header.number("#REQUIRED N"), nodes.size());
        text.expectRows("edges and arcs", header.number("#EDGES") + header.number("#ARCS"), links.size());
        return new LinkProblem(
                text.nodes(),
                links,
                nodes,
                header.depot(DEPOT),
                header.capacity(),
                0,
                header.mostRoutes(),
                DecimalScale.WHOLE,
                ProblemVariant.PLAIN,
                List.of());
    }
}
