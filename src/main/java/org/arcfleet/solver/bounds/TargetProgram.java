package org.arcfleet.solver.bounds;

import java.util.Arrays;
import java.util.BitSet;
import org.arcfleet.graph.Graph;
import org.arcfleet.solver.model.InstanceArrays;

/**
 * The linear program of routes with targets, solved roughly, for its dual values.
 *
 * <p>A flow runs through a {@link PhaseGraph}. Each task is shared out between its own phase and the earlier ones, and the
 * time in the phases up to each one is limited. The dual values are a potential for each node and a price for each limit.
 *
 * <p>The method is the primal-dual hybrid gradient of Chambolle and Pock, with reflected steps that are drawn back to an anchor
 * (Halpern's iteration). Each epoch takes a new anchor, and only the links that are in use or nearly worth using. Nothing
 * here needs to be exact: {@link TargetBound} makes a true bound of any values.
 */
final class TargetProgram {
    private static final int STEPS_PER_EPOCH = 60;

    /** How far potentials move for a unit of imbalance, in mean task times. Far at first, so that news crosses the city. */
    private static final float FIRST_REACH = 14;

    private static final float LAST_REACH = 3;
    private static final float REACH_DECAY = 0.9f;

    /** A link is nearly worth using if its slack is under this many mean task times. */
    private static final float NEAR_SLACK = 2;

    /** The longest steps that converge are shared between the potentials and the prices. */
    private static final float PRICE_SHARE = 0.1f;

    private static final float NO_FLOW = 1e-5f;

    private final PhaseGraph phases;
    private final Graph graph;
    private final double[] limits;
    private final float meanTime;
    private final float[] flowOfLink;
    private final float[] potential;
    private final float[] price;
    private final float[] weight;
    private float reach;

    /**
     * The columns of an epoch. First come the ways to serve each task, by visit and phase. Then come the links, by phase,
     * and last the links to the vehicles' starts.
     */
    private final int[] firstWayOfTask;

    private final int[] firstLinkOfPhase;
    private final int[] phaseOfWay;
    private final int[] link;
    private final int[] tail;
    private final int[] head;
    private final float[] time;
    private final float[] flow;
    private final float[] flowAnchor;
    private int columnCount;

    /** What the reflected flow of one step adds up to: leaving each node, and in time for each phase. */
    private final float[] imbalance;

    private final double[] spent;
    private final float[] wanted;

    /** @param limits for each phase but the last, the time that all routes together may have taken by its end */
    TargetProgram(InstanceArrays tables, PhaseGraph phases, Graph graph, BitSet tasks, double[] limits) {
        this.phases = phases;
        this.graph = graph;
        this.limits = limits;
        meanTime = (float)
                Math.max(1, tasks.stream().map(tables::leastTime).average().orElse(1));
        reach = FIRST_REACH * meanTime;
        flowOfLink = new float[graph.linkCount()];
        potential = new float[graph.nodeCount()];
        imbalance = new float[graph.nodeCount()];
        price = new float[limits.length];
        weight = new float[phases.phaseCount()];
        spent = new double[phases.phaseCount()];
        firstLinkOfPhase = new int[phases.phaseCount() + 1];
        firstWayOfTask = new int[tasks.cardinality() + 1];
        int ways = tasks.stream()
                .map(task -> (1 + phases.phaseOfTask(task))
                        * tables.task(task).visits().size())
                .sum();
        phaseOfWay = new int[ways];
        wanted = new float[ways];
        link = new int[ways + graph.linkCount()];
        tail = new int[link.length];
        head = new int[link.length];
        time = new float[link.length];
        flow = new float[link.length];
        flowAnchor = new float[link.length];
        int count = 0;
        for (int task : tasks.stream().toArray()) {
            for (int phase = 0; phase <= phases.phaseOfTask(task); phase++) {
                int offset = phases.offset(phase);
                for (int visit = tables.firstVisit(task); visit < tables.firstVisit(task + 1); visit++) {
                    phaseOfWay[columnCount] = phase;
                    addColumn(offset + tables.entry(visit), offset + tables.exit(visit), tables.time(visit));
                }
            }
            flow[columnCount - 1] = 1;
            firstWayOfTask[++count] = columnCount;
        }
    }

    double potential(int node) {
        return potential[node];
    }

    /** What a unit of time up to the end of this phase costs on top of itself. */
    double price(int phase) {
        return Math.max(0, price[phase]);
    }

    void runEpoch() {
        weigh();
        chooseLinks();
        float flowStep = 0.5f / reach;
        float[] potentialStep = potentialSteps();
        double[] priceStep = priceSteps(flowStep);
        float[] potentialAnchor = potential.clone();
        float[] priceAnchor = price.clone();
        for (int step = 0; step < STEPS_PER_EPOCH; step++) {
            // The last step is a plain one: halfway between the present values and their reflection.
            boolean last = step == STEPS_PER_EPOCH - 1;
            if (step == 0 || last) {
                System.arraycopy(flow, 0, flowAnchor, 0, columnCount);
                System.arraycopy(potential, 0, potentialAnchor, 0, potential.length);
                System.arraycopy(price, 0, priceAnchor, 0, price.length);
            }
            float pull = last ? 0.5f : 1f / (step + 2);
            weigh();
            for (int phase = 0; phase < spent.length; phase++) {
                spent[phase] =
                        moveLinks(firstLinkOfPhase[phase], firstLinkOfPhase[phase + 1], weight[phase], flowStep, pull);
            }
            moveVehicles(flowStep, pull);
            for (int task = 0; task + 1 < firstWayOfTask.length; task++) {
                moveTask(firstWayOfTask[task], firstWayOfTask[task + 1], flowStep, pull);
            }
            movePotentials(potentialStep, potentialAnchor, pull);
            movePrices(priceStep, priceAnchor, pull);
        }
        for (int column = phaseOfWay.length; column < columnCount; column++) {
            flowOfLink[link[column]] = flow[column] < NO_FLOW ? 0 : flow[column];
        }
        reach = Math.max(LAST_REACH * meanTime, REACH_DECAY * reach);
    }

    private void weigh() {
        weight[price.length] = 1;
        for (int phase = price.length - 1; phase >= 0; phase--) {
            weight[phase] = weight[phase + 1] + price[phase];
        }
    }

    private void addColumn(int from, int to, int cost) {
        tail[columnCount] = from;
        head[columnCount] = to;
        time[columnCount++] = cost;
    }

    private void chooseLinks() {
        columnCount = phaseOfWay.length;
        for (int phase = 0; phase <= weight.length; phase++) {
            firstLinkOfPhase[phase] = columnCount;
            boolean fromHome = phase == weight.length;
            int end = fromHome ? graph.linkCount() : graph.firstLink(phases.offset(phase + 1));
            for (int each = graph.firstLink(phases.offset(phase)); each < end; each++) {
                float rise = potential[graph.head(each)] - potential[graph.tail(each)];
                if (fromHome
                        || flowOfLink[each] > 0
                        || weight[phase] * graph.cost(each) - rise < NEAR_SLACK * meanTime) {
                    link[columnCount] = each;
                    flow[columnCount] = flowOfLink[each];
                    addColumn(graph.tail(each), graph.head(each), graph.cost(each));
                }
            }
        }
    }

    private float[] potentialSteps() {
        float[] steps = new float[potential.length];
        for (int column = 0; column < columnCount; column++) {
            steps[tail[column]]++;
            steps[head[column]]++;
        }
        for (int node = 0; node < steps.length; node++) {
            steps[node] = (1 - PRICE_SHARE) * reach / Math.max(1, steps[node]);
        }
        return steps;
    }

    private double[] priceSteps(float flowStep) {
        double[] steps = new double[price.length];
        for (int phase = 0; phase < steps.length; phase++) {
            double squares = 1;
            for (int column = 0; column < firstLinkOfPhase[phase + 1]; column++) {
                squares += column >= phaseOfWay.length || phaseOfWay[column] <= phase ? time[column] * time[column] : 0;
            }
            steps[phase] = PRICE_SHARE / (flowStep * squares);
        }
        return steps;
    }

    private float moveLinks(int first, int end, float timeWeight, float flowStep, float pull) {
        float total = 0;
        for (int column = first; column < end; column++) {
            float fall = flowStep * (timeWeight * time[column] + potential[tail[column]] - potential[head[column]]);
            // Twice the new flow, which is at least 0, less the old one.
            total += reflect(column, Math.abs(flow[column] - fall) - fall, pull);
        }
        return total;
    }

    private void moveVehicles(float flowStep, float pull) {
        for (int column = firstLinkOfPhase[weight.length]; column < columnCount; column++) {
            float moved = flow[column] - flowStep * (potential[tail[column]] - potential[head[column]]);
            reflect(column, 2 * Math.max(0, Math.min(1, moved)) - flow[column], pull);
        }
    }

    /** The shares of a task's ways are kept at a sum of one, by taking the same amount off all that stay positive. */
    private void moveTask(int first, int end, float flowStep, float pull) {
        for (int way = first; way < end; way++) {
            float cost = weight[phaseOfWay[way]] * time[way] + potential[tail[way]] - potential[head[way]];
            wanted[way] = flow[way] - flowStep * cost;
        }
        float excess = Float.NEGATIVE_INFINITY;
        for (int kept = Integer.MAX_VALUE; ; ) {
            float sum = 0;
            int positive = 0;
            for (int way = first; way < end; way++) {
                if (wanted[way] > excess) {
                    sum += wanted[way];
                    positive++;
                }
            }
            if (positive >= kept || positive == 0) {
                break;
            }
            kept = positive;
            excess = (sum - 1) / positive;
        }
        for (int way = first; way < end; way++) {
            float share = wanted[way] > excess ? wanted[way] - excess : 0;
            spent[phaseOfWay[way]] += reflect(way, 2 * share - flow[way], pull);
        }
    }

    /** Gives the time that the reflected flow takes. */
    private float reflect(int column, float reflected, float pull) {
        imbalance[tail[column]] += reflected;
        imbalance[head[column]] -= reflected;
        flow[column] = reflected + pull * (flowAnchor[column] - reflected);
        return reflected * time[column];
    }

    private void movePotentials(float[] steps, float[] anchor, float pull) {
        for (int node = 0; node < potential.length; node++) {
            float reflected = potential[node] + 2 * steps[node] * imbalance[node];
            potential[node] = reflected + pull * (anchor[node] - reflected);
        }
        Arrays.fill(imbalance, 0);
    }

    private void movePrices(double[] steps, float[] anchor, float pull) {
        double soFar = 0;
        for (int phase = 0; phase < price.length; phase++) {
            soFar += spent[phase];
            float reflected =
                    2 * (float) Math.max(0, price[phase] + steps[phase] * (soFar - limits[phase])) - price[phase];
            price[phase] = reflected + pull * (anchor[phase] - reflected);
        }
    }
}
