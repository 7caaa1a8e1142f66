package org.arcfleet.lab.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The files with turn penalties of Vidal (2017): a header, and then the blocks NODES, EDGES, ARCS and TURNS, each under a line of
 * dashes and a line of column names.
 */
final class TurnFormat {
    private static final String TURN_COUNT = "#NB-TURNS";

    private enum FileBlock {
        NODES(3),
        EDGES(5),
        ARCS(5),
        TURNS(4);

        final int columns;

        FileBlock(int columns) {
            this.columns = columns;
        }
    }

    private final InstanceText text;
    private final HeaderKeys header;
    private final List<InstanceLink> links = new ArrayList<>();
    private final List<LinkProblem.RequiredNode> nodes = new ArrayList<>();
    private final Map<TurnCosts.NodeTriple, Integer> turns = new HashMap<>();
    private int turnRows;

    private TurnFormat(InstanceText text) {
        this.text = text;
        header = new HeaderKeys(text);
    }

    static boolean recognises(InstanceText text) {
        return text.lines().stream()
                .limit(40)
                .anyMatch(line -> line.strip().toUpperCase(Locale.ROOT).startsWith(TURN_COUNT));
    }

    static LinkProblem read(InstanceText text) {
        var format = new TurnFormat(text);
        FileBlock block = null;
        for (int line = 0; line < text.lines().size(); line++) {
            String content = text.lines().get(line).strip().toUpperCase(Locale.ROOT);
            if (content.startsWith("--")) {
                block = format.blockNamed(line, content.replace("-", "").strip());
            } else if (block == null) {
                format.header.note(line);
            } else if (!content.isEmpty() && !content.startsWith("INDEX")) {
                format.readRow(block, line, content.split("\\s+", -1));
            }
        }
        return format.problem();
    }

    private FileBlock blockNamed(int line, String name) {
        return Arrays.stream(FileBlock.values())
                .filter(block -> block.name().equals(name))
                .findFirst()
                .orElseThrow(() -> text.refusal(
                        line,
                        "the blocks are NODES, EDGES, ARCS and TURNS, not \"" + InstanceText.shortened(name) + "\""));
    }

    private void readRow(FileBlock block, int line, String[] cells) {
        if (cells.length < block.columns) {
            throw text.refusal(line, "the row has " + cells.length + " columns, and needs " + block.columns);
        }
        switch (block) {
            case NODES -> readNode(line, cells);
            case EDGES, ARCS -> {
                int cost = text.cost(line, cells[4]);
                boolean required = flag(line, cells[3]);
                links.add(new InstanceLink(
                        listed(line, cells[0]),
                        listed(line, cells[1]),
                        cost,
                        block == FileBlock.EDGES ? cost : InstanceLink.NO_WAY,
                        required ? text.number(line, cells[2]) : 0,
                        InstanceLink.AS_DRIVEN,
                        InstanceLink.Rules.of(required)));
            }
            case TURNS -> {
                turnRows++;
                // Parallel links may each have a row.
                turns.merge(
                        new TurnCosts.NodeTriple(
                                listed(line, cells[0]), listed(line, cells[1]), listed(line, cells[2])),
                        text.cost(line, cells[3]),
                        Math::min);
            }
        }
    }

    private void readNode(int line, String[] cells) {
        if (text.hasNode(cells[0])) {
            throw text.refusal(line, "the node " + InstanceText.shortened(cells[0]) + " is there twice");
        }
        int node = text.node(cells[0]);
        if (flag(line, cells[2])) {
            nodes.add(new LinkProblem.RequiredNode(node, text.number(line, cells[1])));
        }
    }

    private boolean flag(int line, String cell) {
        if (!cell.equals("0") && !cell.equals("1")) {
            throw text.refusal(line, "IS-REQUIRED is 0 or 1, not \"" + InstanceText.shortened(cell) + "\"");
        }
        return cell.equals("1");
    }

    private int listed(int line, String name) {
        if (!text.hasNode(name)) {
            throw text.refusal(line, "the node " + InstanceText.shortened(name) + " is not in the block NODES");
        }
        return text.node(name);
    }

    private LinkProblem problem() {
        text.expectRows("nodes", header.number("#NODES"), text.nodes().size());
        text.expectRows("edges and arcs", header.number("#EDGES") + header.number("#ARCS"), links.size());
        text.expectRows("turns", header.number(TURN_COUNT), turnRows);
        if (turns.values().stream().mapToLong(cost -> cost).sum() > InstanceText.MAX_TOTAL_COST) {
            throw text.refusal("the turns' costs add up to over " + InstanceText.MAX_TOTAL_COST
                    + ". State all costs in a larger unit");
        }
        int depot = header.depot("DEPOT");
        return new LinkProblem(
                text.nodes(),
                links,
                nodes,
                depot,
                header.capacity(),
                0,
                header.mostRoutes(),
                DecimalScale.WHOLE,
                new ProblemVariant(List.of(), new TurnCosts(turns, depot), List.of(), false),
                List.of());
    }
}
