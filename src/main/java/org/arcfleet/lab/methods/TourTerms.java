package org.arcfleet.lab.methods;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.arcfleet.common.BadInputException;
import org.arcfleet.lab.formats.LinkProblem;
import org.arcfleet.lab.formats.LinkProblem.RequiredNode;
import org.jspecify.annotations.Nullable;

/**
 * What a user asks beyond the file.
 *
 * @param open whether the tour may end away from its start; an end implies it
 * @param visits nodes that must be passed
 * @param strictOrder whether a link may not even be driven before its priority's turn
 * @param split whether several routes may share a demand
 */
public record TourTerms(
        boolean open,
        @Nullable String start,
        @Nullable String end,
        List<String> visits,
        @Nullable BigDecimal capacity,
        boolean strictOrder,
        boolean split) {

    public static final TourTerms NONE = new TourTerms(false, null, null, List.of(), null, false, false);

    private static final BigDecimal LARGEST_CAPACITY = BigDecimal.TEN.pow(15);

    /** The file's problem under these terms. */
    public TourQuestion on(LinkProblem file) {
        if (capacity != null && !file.isCapacitated() && (start == null || !file.anyLink(link -> link.demand() > 0))) {
            throw new BadInputException("--capacity needs a column demand in the file, and the depot as --start.");
        }
        if (split && capacity == null && !file.isCapacitated()) {
            throw new BadInputException("--split shares a demand between vehicles, so it needs --capacity.");
        }
        List<RequiredNode> stops = new ArrayList<>(file.requiredNodes());
        for (String name : visits) {
            int node = node(file, "--visit", name);
            if (stops.stream().noneMatch(stop -> stop.node() == node)) {
                stops.add(new RequiredNode(node, 0));
            }
        }
        LinkProblem problem = file.with(
                stops,
                start == null ? file.depot() : node(file, "--start", start),
                capacity == null ? file.capacity() : whole(capacity, file),
                capacity == null || file.isCapacitated() ? file.maxRoutes() : Integer.MAX_VALUE);
        return new TourQuestion(
                problem,
                open || end != null,
                end == null ? TourQuestion.ANYWHERE : node(file, "--end", end),
                strictOrder,
                split);
    }

    /** Whole demands cannot use a finer capacity, so it is rounded down. Shares of them could. */
    private long whole(BigDecimal capacity, LinkProblem file) {
        BigDecimal whole = capacity.scaleByPowerOfTen(file.units().demandDecimals());
        if (split && whole.stripTrailingZeros().scale() > 0) {
            throw new BadInputException("with --split, --capacity " + capacity
                    + " may not have more decimals than the demands. Give both in a smaller unit.");
        }
        if (whole.compareTo(BigDecimal.ONE) < 0 || whole.compareTo(LARGEST_CAPACITY) > 0) {
            throw new BadInputException(
                    "--capacity " + capacity + " is below the least demand, or has over 15 digits.");
        }
        return whole.setScale(0, RoundingMode.FLOOR).longValue();
    }

    static int node(LinkProblem file, String option, String name) {
        int node = file.nodes().indexOf(name.strip());
        if (node < 0) {
            throw new BadInputException(option + ": the file has no node \"" + name + "\". Its nodes are "
                    + LinkProblem.listed(file.nodes()) + ".");
        }
        return node;
    }
}
