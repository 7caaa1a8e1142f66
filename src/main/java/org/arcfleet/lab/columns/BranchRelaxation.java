package org.arcfleet.lab.columns;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The linear program of one branch over all routes, solved by adding columns and tightened by cuts. */
final class BranchRelaxation implements AutoCloseable {
    /** The weight of earlier prices in those that routes are sought with. A master's own prices swing widely. */
    private static final double SMOOTHING = 0.8;

    private static final int ROUTES_A_ROUND = 40;

    /** Columns for each row: when a master is thinned out, and to how many. */
    private static final int CROWDED = 12;

    private static final int KEPT = 4;

    /** A route must save this share of the master's value to be added. */
    private static final double LEAST_SAVING = 1e-9;

    private static final double PENALTY_GROWTH = 10;

    /** In costs of the incumbent. Beyond it, the solver's tolerances would hide what a route costs. */
    private static final double MOST_PENALTY = 1e4;

    /** Tightening ends after so many turns in a row that each close less than this share of the gap. */
    private static final int STALLED_TURNS_AT_ROOT = 6;

    private static final int STALLED_TURNS = 1;
    private static final double LEAST_RISE = 0.02;

    /** By the labels of the last exact pricing: below the first it is easy, and from the second memories stop growing. */
    private static final int EASY_LABELS = 20_000;

    private static final int HARD_LABELS = 150_000;
    private static final int TURNS_FOR_A_BOUND = 5;

    /** How the work on it ended. */
    enum End {
        /** No route would lower the master's value. */
        SOLVED,
        /** It holds nothing better than the incumbent. */
        CLOSED,
        /** The budget, the room for labels or the solver's precision ran out. */
        STOPPED
    }

    private final BranchContext shared;
    private final NodeRouting routing;
    private final BitSet doneTasks = new BitSet();
    private final List<RouteColumn> fixed = new ArrayList<>();
    private RestrictedMaster master;
    private long bound;
    private int labels;

    BranchRelaxation(BranchContext shared, BranchNode branch) {
        this.shared = shared;
        routing = shared.routing();
        bound = branch.bound();
        master = new RestrictedMaster(branch.rows(), branch.routes(), 1 + 2.0 * routing.dearestInto(NodeRouting.DEPOT));
    }

    /** Valid at any moment. */
    long bound() {
        return bound;
    }

    RestrictedMaster master() {
        return master;
    }

    /**
     * Prices and cuts in turn. At the root, it also forbids the repeats that the master's routes make.
     *
     * <p>Cuts need no exact pricing. Where that is hard, it comes only now and then, so that there is a bound, and at the end.
     */
    End solve(boolean root) {
        End end = generate(PricingDepth.WIDE);
        boolean exact = false;
        int stalled = 0;
        for (int turn = 1; end == End.SOLVED; turn++) {
            double before = master.value();
            if (stalled < (root ? STALLED_TURNS_AT_ROOT : STALLED_TURNS) && tighten(root)) {
                exact = root && (labels < EASY_LABELS || turn % TURNS_FOR_A_BOUND == 0);
                end = generate(exact ? PricingDepth.EXACT : PricingDepth.WIDE);
                double gap = (double) shared.incumbent().cost() - before;
                stalled = Math.abs(master.value() - before) > LEAST_RISE * gap ? 0 : stalled + 1;
            } else if (exact) {
                break;
            } else {
                exact = true;
                end = generate(PricingDepth.EXACT);
            }
        }
        return end;
    }

    private boolean tighten(boolean root) {
        ArcFlow flow = ArcFlow.of(routing, master.shares());
        List<MasterRow> cuts = new ArrayList<>(OddCuts.brokenBy(flow, routing, shared.budget()));
        cuts.addAll(LoadCuts.brokenBy(flow, routing, shared.budget()));
        boolean forbade = false;
        if (root && labels < HARD_LABELS) {
            for (RouteColumn route : master.shares().keySet()) {
                forbade |= shared.memories().allows(route) && shared.memories().forbid(route);
            }
        }
        if (forbade) {
            rebuild(master.bindingRows(), shared.memories()::allows);
        }
        cuts.forEach(master::add);
        return forbade || !cuts.isEmpty();
    }

    private End generate(PricingDepth deepest) {
        return generate(deepest, Integer.MAX_VALUE);
    }

    /** Adds columns until none is found at this depth or the rounds are over, and in any case while the master falls short. */
    End generate(PricingDepth deepest, int rounds) {
        double[] smooth = {};
        for (int round = 0; bound < shared.incumbent().cost(); round++) {
            if (!shared.startRound() || !solveMaster()) {
                return End.STOPPED;
            }
            shared.incumbent().offer(master.shares().keySet());
            if (round >= rounds && !master.fallsShort()) {
                return End.SOLVED;
            }
            double[] duals = master.duals();
            smooth = smooth.length == 0 ? duals.clone() : smooth;
            for (int row = 0; row < duals.length; row++) {
                smooth[row] = SMOOTHING * smooth[row] + (1 - SMOOTHING) * duals[row];
            }
            var prices = new DualPrices(routing, master.rows(), duals);
            List<RouteColumn> better =
                    better(find(new DualPrices(routing, master.rows(), smooth), PricingDepth.QUICK), prices);
            PricingDepth allowed = mayBeInfeasible() ? PricingDepth.EXACT : deepest;
            for (PricingDepth depth : PricingDepth.values()) {
                if (better.isEmpty()
                        && depth.compareTo(allowed) <= 0
                        && (depth != PricingDepth.CAREFUL || LabellingAlgorithm.hasWideBands(routing))) {
                    RoutePricing.Found found = find(prices, depth);
                    if (!found.finished()) {
                        return End.STOPPED;
                    }
                    better = better(found, prices);
                }
            }
            if (!better.isEmpty()) {
                if (master.columnCount() > CROWDED * master.rows().size()) {
                    rebuild(master.rows(), route -> true);
                }
                better.forEach(master::add);
            } else if (!master.fallsShort()) {
                return bound < shared.incumbent().cost() ? End.SOLVED : End.CLOSED;
            } else if (master.penalty()
                    < MOST_PENALTY * (double) shared.incumbent().cost()) {
                master.setPenalty(PENALTY_GROWTH * master.penalty());
            } else if (bound < shared.incumbent().cost()) {
                return End.STOPPED;
            }
        }
        return End.CLOSED;
    }

    /** Only exact pricing tells a branch with no solution from one whose routes are hard to find. A dive need not know. */
    private boolean mayBeInfeasible() {
        return fixed.isEmpty()
                && master.fallsShort()
                && master.penalty() >= (double) shared.incumbent().cost();
    }

    /** A basis that the solver can no longer work from is given up for a fresh start. */
    private boolean solveMaster() {
        if (master.solve(shared.budget())) {
            return true;
        }
        if (shared.budget().isOverdue()) {
            return false;
        }
        rebuild(master.rows(), route -> true);
        return master.solve(shared.budget());
    }

    private RoutePricing.Found find(DualPrices prices, PricingDepth depth) {
        RoutePricing.Found found =
                new RoutePricing(routing, shared.memories(), prices, doneTasks).find(depth, shared.budget());
        if (depth == PricingDepth.EXACT && found.finished()) {
            labels = found.labels();
            double least =
                    found.routes().isEmpty() ? 0 : prices.of(found.routes().get(0));
            bound = Math.max(bound, prices.bound(least));
        }
        return found;
    }

    /** The new routes that would lower the master's value, and of those that serve the same tasks only one. */
    private List<RouteColumn> better(RoutePricing.Found found, DualPrices prices) {
        Set<BitSet> seen = new HashSet<>();
        double least = LEAST_SAVING * Math.max(1, master.value());
        return found.routes().stream()
                .filter(route -> prices.of(route) < -least && !master.has(route) && seen.add(route.tasks(routing)))
                .limit(ROUTES_A_ROUND)
                .toList();
    }

    /** The columns worth handing on. */
    private List<RouteColumn> bestRoutes(Predicate<RouteColumn> allowed) {
        return master.bestRoutes(
                new DualPrices(routing, master.rows(), master.duals()),
                allowed,
                KEPT * master.rows().size());
    }

    private void rebuild(List<MasterRow> rows, Predicate<RouteColumn> allowed) {
        replace(rows, bestRoutes(allowed));
    }

    private void replace(List<MasterRow> rows, Collection<RouteColumn> routes) {
        RestrictedMaster old = master;
        master = new RestrictedMaster(rows, routes, old.penalty());
        old.close();
    }

    /**
     * Leaves these routes as the only ones for their tasks, which all others now pass by. The bound then holds only for
     * solutions that have them.
     */
    void fix(List<RouteColumn> routes) {
        fixed.addAll(routes);
        routes.forEach(route -> doneTasks.or(route.tasks(routing)));
        Set<RouteColumn> columns = new LinkedHashSet<>(fixed);
        bestRoutes(route -> true).forEach(route -> rest(route).ifPresent(columns::add));
        replace(master.bindingRows(), columns);
    }

    /** What a route can still serve, each task once. */
    Optional<RouteColumn> rest(RouteColumn route) {
        return route.without(doneTasks, routing);
    }

    /** What is needed to go on from the last solution. */
    BranchNode asBranch(int depth) {
        return new BranchNode(master.bindingRows(), bestRoutes(route -> true), bound, master.value(), depth);
    }

    @Override
    public void close() {
        master.close();
    }
}
