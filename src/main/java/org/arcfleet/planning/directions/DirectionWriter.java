package org.arcfleet.planning.directions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.common.CodedMessage;
import org.arcfleet.planning.plan.Direction;
import org.arcfleet.planning.plan.Direction.Manoeuvre;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.program.Preset;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.CulDeSac;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/**
 * Writes turn-by-turn directions.
 *
 * <p>A new line begins wherever the driver has something to do or to notice: a turn, a fork, a new street name, a stop,
 * or a change between serving and driving. A roundabout is one line, however many of its segments are driven.
 */
public final class DirectionWriter {
    private final Network network;
    private final List<Step> steps;
    private final boolean unloads;
    private final boolean inSpots;
    private final @Nullable Arc[] arcs;
    private final BitSet reversing = new BitSet();
    private final List<Direction> lines = new ArrayList<>();

    /** The last arc driven; null before the first and after a stop, from which the vehicle may face either way. */
    private @Nullable Arc previous;

    /** Whether a satchel is filled from the vehicle, whose place the driver knows. */
    private boolean parks;

    private DirectionWriter(Network network, List<Step> steps, Preset preset, List<CulDeSac> backed) {
        unloads = preset.collects();
        this.network = network;
        this.steps = steps;
        arcs = new Arc[steps.size()];
        inSpots = preset == Preset.PLOWING
                && IntStream.range(1, steps.size())
                        .anyMatch(index -> steps.get(index).pass() > 0 && !usesLoad(index));
        Map<Arc, CulDeSac> byEnd = backed.stream().collect(Collectors.toMap(CulDeSac::last, street -> street));
        int[] driven = IntStream.range(0, byEnd.isEmpty() ? 0 : steps.size())
                .filter(index -> isDriven(index) && !steps.get(index).onFoot())
                .toArray();
        for (int turn = 1; turn < driven.length; turn++) {
            CulDeSac street = byEnd.get(arc(driven[turn - 1]));
            if (street != null) {
                markReversing(
                        Arrays.copyOfRange(
                                driven, Math.max(0, turn - street.inward().size()), turn),
                        Arrays.copyOfRange(
                                driven,
                                turn,
                                Math.min(driven.length, turn + street.inward().size())));
            }
        }
    }

    /** A truck backs in, so that it comes out facing the traffic, unless it serves only on the way in. */
    private void markReversing(int[] inward, int[] outward) {
        boolean backsOut = IntStream.of(inward).anyMatch(step -> steps.get(step).pass() > 0)
                && IntStream.of(outward).noneMatch(step -> steps.get(step).pass() > 0);
        IntStream.of(backsOut ? outward : inward).forEach(reversing::set);
    }

    /** The steps' segments must be in the network. The vehicle cannot turn in the dead ends that are {@code backed}. The last line is the arrival. */
    public static List<Direction> of(Network network, List<Step> steps, Preset preset, List<CulDeSac> backed) {
        return steps.isEmpty() ? List.of() : new DirectionWriter(network, steps, preset, backed).write();
    }

    private List<Direction> write() {
        int step = 0;
        while (step < steps.size()) {
            if (steps.get(step).segment() == null) {
                step = addStop(step);
            } else {
                step = inRoundabout(step) ? addRoundabout(step) : addStretch(step);
            }
        }
        CodedMessage end = DirectionWording.ARRIVE;
        CodedMessage line = DirectionWording.line(end);
        lines.add(new Direction(
                steps.size(), Manoeuvre.ARRIVE, null, "", null, 0, end.english(), line.english(), line, null));
        return List.copyOf(lines);
    }

    private int addStop(int index) {
        Step stop = steps.get(index);
        double load = 0;
        for (int later = index + 1;
                stop.action() == Step.Action.RELOAD
                        && later < steps.size()
                        && steps.get(later).action() != Step.Action.RELOAD;
                later++) {
            load = steps.get(later).load();
        }
        parks |= stop.action() == Step.Action.PARK;
        CodedMessage words = DirectionWording.stop(
                stop,
                parks && stop.onFoot() ? "" : stop.street(),
                unloads,
                load,
                stop.action() == Step.Action.WAIT
                        && (index == 0 || steps.get(index - 1).tandem() == null));
        CodedMessage line = DirectionWording.line(words);
        lines.add(new Direction(
                index,
                Manoeuvre.STOP,
                null,
                stop.street(),
                stop.action(),
                0,
                words.english(),
                line.english(),
                line,
                null));
        previous = null;
        return index + 1;
    }

    private int addStretch(int first) {
        Arc arc = arc(first);
        int end = endOfStretch(first);
        // An unnamed scrap at a corner takes the name of the street that it leads into.
        Segment street = network.segment(arc(end - 1));
        boolean turnsRound = previous != null && arc.equals(previous.reversed());
        if (previous != null
                && reversing.get(first) != reversing.get(first - 1)
                && (turnsRound || reversing.get(first))) {
            add(
                    first,
                    end,
                    turnsRound ? Manoeuvre.U_TURN : new JunctionMove(network, previous, arc).manoeuvre(),
                    null,
                    DirectionWording.backing(turnsRound, reversing.get(first), street));
        } else if (previous == null
                || steps.get(first - 1).mode() != steps.get(first).mode()) {
            boolean afterWalk = first > 0 && steps.get(first - 1).onFoot();
            add(
                    first,
                    end,
                    Manoeuvre.DEPART,
                    null,
                    DirectionWording.depart(steps.get(first).onFoot(), afterWalk, network.startBearing(arc), street));
        } else if (steps.get(first).onFoot()) {
            var junction = new JunctionMove(network, previous, arc);
            add(
                    first,
                    end,
                    junction.manoeuvre(),
                    null,
                    DirectionWording.turnOnFoot(junction, network.segment(previous), street));
        } else if (network.segment(previous).form() == Segment.Form.ROUNDABOUT && !arc.equals(previous.reversed())) {
            add(first, end, Manoeuvre.STRAIGHT, null, DirectionWording.afterRoundabout(street));
        } else {
            var junction = new JunctionMove(network, previous, arc);
            add(
                    first,
                    end,
                    junction.manoeuvre(),
                    null,
                    DirectionWording.turn(junction, network.segment(previous), street));
        }
        return end;
    }

    /** The index after the last step that simply carries on from this one. */
    private int endOfStretch(int first) {
        int end = first + 1;
        while (isDriven(end)
                && !inRoundabout(end)
                && steps.get(end).action() == steps.get(first).action()
                && steps.get(end).mode() == steps.get(first).mode()
                && steps.get(end).product() == null
                && Objects.equals(steps.get(end).tandem(), steps.get(first).tandem())
                && spreads(end) == spreads(first)
                && reversing.get(end) == reversing.get(first)
                && steps.get(end).side() == steps.get(first).side()
                && sameStreet(first, end)
                && new JunctionMove(network, arc(end - 1), arc(end)).manoeuvre() == Manoeuvre.STRAIGHT) {
            end++;
        }
        return end;
    }

    private boolean sameStreet(int first, int next) {
        Segment before = network.segment(arc(next - 1));
        Segment after = network.segment(arc(next));
        if (before.street().isEmpty() && metres(first, next) < JunctionMove.SCRAP_METRES) {
            return true;
        }
        return before.street().equals(after.street())
                && (before.form() == after.form() || !after.street().isEmpty());
    }

    /** A roundabout counts as served when any of the way round is, since no crew lifts the blade for part of it. */
    private int addRoundabout(int first) {
        int end = first;
        int exits = 0;
        boolean fullCircle = false;
        boolean served = false;
        for (; inRoundabout(end); end++) {
            Arc arc = arc(end);
            exits += (int) network.leaving(network.head(arc)).stream()
                    .filter(exit -> network.segment(exit).form() != Segment.Form.ROUNDABOUT)
                    .count();
            served |= steps.get(end).action() == Step.Action.SERVE;
            if (network.head(arc) == network.tail(arc(first)) && inRoundabout(end + 1)) {
                fullCircle = true;
                exits = 0;
            }
        }
        Step.Action action = served ? Step.Action.SERVE : steps.get(first).action();
        if (!isDriven(end)) {
            add(first, end, Manoeuvre.ROUNDABOUT, null, DirectionWording.ENTER_ROUNDABOUT, action);
            return end;
        }
        CodedMessage words = DirectionWording.roundabout(fullCircle, exits, network.segment(arc(end)));
        end = steps.get(end).action() == action ? endOfStretch(end) : end;
        add(first, end, Manoeuvre.ROUNDABOUT, exits, words, action);
        return end;
    }

    private void add(int first, int end, Manoeuvre manoeuvre, @Nullable Integer exit, CodedMessage words) {
        add(first, end, manoeuvre, exit, words, steps.get(first).action());
    }

    private void add(
            int first, int end, Manoeuvre manoeuvre, @Nullable Integer exit, CodedMessage words, Step.Action action) {
        int metres = (int) Math.round(metres(first, end));
        Step step = steps.get(first);
        Step last = steps.get(end - 1);
        double load = last.load() - (first == 0 ? 0 : steps.get(first - 1).load());
        CodedMessage stretch = DirectionWording.stretch(action, step.onFoot(), last.side(), metres);
        stretch = spreads(end - 1) ? CodedMessage.of("direction.stretch.spreading", stretch) : stretch;
        stretch = reversing.get(first) ? CodedMessage.of("direction.stretch.backing", stretch) : stretch;
        boolean parts =
                step.tandem() == null && first > 0 && steps.get(first - 1).tandem() != null;
        stretch = parts ? CodedMessage.of("direction.stretch.alone", stretch) : stretch;
        CodedMessage line = DirectionWording.line(words, stretch, step.product(), load);
        lines.add(new Direction(
                first,
                manoeuvre,
                exit,
                last.street(),
                action,
                metres,
                words.english(),
                line.english(),
                line,
                endOf(first, end)));
        previous = arc(end - 1);
    }

    /** Of several cross streets, it names the one that the route goes on along. */
    private Direction.@Nullable StretchEnd endOf(int first, int end) {
        Arc last = arc(end - 1);
        if (network.arms(network.head(last)).size() == 1) {
            return new Direction.StretchEnd("", 1);
        }
        String next = isDriven(end) ? steps.get(end).street() : "";
        String cross = "";
        for (Arc arm : network.arms(network.head(last))) {
            String name = network.segment(arm).street();
            if (!name.isEmpty()
                    && !name.equals(steps.get(end - 1).street())
                    && (cross.isEmpty() || name.equals(next))) {
                cross = name;
            }
        }
        int meetings = 0;
        for (int step = first; step < end && !cross.isEmpty(); step++) {
            meetings += meets(arc(step), cross) ? 1 : 0;
        }
        return cross.isEmpty() ? null : new Direction.StretchEnd(cross, meetings);
    }

    private boolean meets(Arc arriving, String street) {
        return network.arms(network.head(arriving)).stream()
                .anyMatch(arm -> network.segment(arm).street().equals(street));
    }

    /** Whether a step spreads, on a route that also serves streets without spreading. */
    private boolean spreads(int index) {
        return inSpots && usesLoad(index);
    }

    private boolean usesLoad(int index) {
        return index > 0 && steps.get(index).load() > steps.get(index - 1).load();
    }

    private double metres(int first, int end) {
        double metres = 0;
        for (int step = first; step < end; step++) {
            metres += network.segment(arc(step)).metres();
        }
        return metres;
    }

    private boolean isDriven(int step) {
        return step < steps.size() && steps.get(step).segment() != null;
    }

    private boolean inRoundabout(int step) {
        return isDriven(step)
                && !steps.get(step).onFoot()
                && network.segment(arc(step)).form() == Segment.Form.ROUNDABOUT;
    }

    private Arc arc(int index) {
        Arc known = arcs[index];
        Arc arc = known != null ? known : arcOf(steps.get(index));
        arcs[index] = arc;
        return arc;
    }

    private Arc arcOf(Step step) {
        int segment = network.indexOf(Objects.requireNonNull(step.segment()));
        if (segment < 0) {
            throw new IllegalArgumentException("segment " + step.segment() + " is not in the network");
        }
        return new Arc(segment, step.forward());
    }
}
