package org.arcfleet.studies.today;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.arcfleet.planning.PreviousRoutes.Stop;
import org.arcfleet.planning.tasks.StreetTask;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;

/**
 * One route's tasks in the order in which it is driven today.
 *
 * <p>Each mention of a segment is one pass. A sheet that names a street once, where the program serves both of its sides, means
 * up and back: the passes that no later row names are made before the route leaves that street.
 */
final class DrivenOrder {
    final List<Stop> stops = new ArrayList<>();

    /** How many of the stops no row names. */
    int passesBack;

    private final Network network;
    private final Map<Integer, List<StreetTask>> waiting;
    private final Map<Integer, Integer> mentionsLeft = new HashMap<>();

    DrivenOrder(Network network, DrivenArcs drives, List<StreetTask> tasks) {
        this.network = network;
        waiting = tasks.stream()
                .collect(Collectors.groupingBy(StreetTask::segment, Collectors.toCollection(ArrayList::new)));
        drives.served().forEach(arc -> mentionsLeft.merge(arc.segment(), 1, Integer::sum));
        List<Arc> stretch = new ArrayList<>();
        for (int index = 0; index < drives.served().size(); index++) {
            Arc arc = drives.served().get(index);
            if (!stretch.isEmpty() && !continues(stretch.get(stretch.size() - 1), arc)) {
                goBack(stretch);
                stretch.clear();
            }
            mentionsLeft.merge(arc.segment(), -1, Integer::sum);
            serve(arc, true);
            stretch.add(arc);
            Arc beforeReload = drives.reloads().get(index + 1);
            if (beforeReload != null) {
                stops.add(new Stop(network.segment(beforeReload).id(), beforeReload.forward(), 0));
            }
        }
        goBack(stretch);
    }

    private boolean continues(Arc before, Arc arc) {
        String street = network.segment(arc).street();
        return street.equals(network.segment(before).street())
                && (!street.isEmpty() || network.head(before) == network.tail(arc));
    }

    /** Down the stretch and up again, until it has had all its passes. */
    private void goBack(List<Arc> stretch) {
        List<Arc> way = stretch.stream()
                .filter(arc -> mentionsLeft.getOrDefault(arc.segment(), 0) == 0)
                .toList();
        for (int before = -1; before < stops.size(); ) {
            before = stops.size();
            List<Arc> turned = new ArrayList<>();
            for (Arc arc : way) {
                turned.add(network.allows(arc.reversed()) ? 0 : turned.size(), arc.reversed());
            }
            turned.forEach(arc -> serve(arc, false));
            passesBack += stops.size() - before;
            way = turned;
        }
    }

    /** Takes the segment's next pass: in this direction, if one is left. A later round of service has to be named. */
    private void serve(Arc arc, boolean named) {
        List<StreetTask> passes = waiting.getOrDefault(arc.segment(), new ArrayList<>());
        Optional<StreetTask> next = passes.stream()
                .filter(task -> named || !task.repeat())
                .min(Comparator.comparing(StreetTask::repeat)
                        .thenComparing(task -> !task.arcs().contains(arc)));
        next.ifPresent(task -> {
            passes.remove(task);
            Arc driven = task.arcs().contains(arc) ? arc : task.arcs().get(0);
            stops.add(new Stop(network.segment(driven).id(), driven.forward(), task.pass()));
        });
    }
}
