package org.arcfleet.operations.history;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.arcfleet.operations.matching.Traversal;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.jspecify.annotations.Nullable;

/**
 * A traversal within an unbroken drive.
 *
 * @param from the arc before it, if that ends where it begins
 * @param seconds from the end of the traversal before it to its own end
 */
public record TurnedInto(@Nullable Arc from, Traversal traversal, double seconds) {
    /** A longer stop is a break or a reload, for which a plan has times of its own. */
    private static final double LONGEST_STOP_SECONDS = 300;

    private static final double CRAWLING_METRES_PER_SECOND = 1;

    /** Over a longer time between two traversals, the vehicle was off the map or silent. */
    private static final double LONGEST_GAP_SECONDS = 60;

    boolean serves() {
        return Boolean.TRUE.equals(traversal.serving());
    }

    /** Cuts each vehicle's unbroken drives into stretches that measure at least so much. What is left over is dropped. */
    public static List<List<TurnedInto>> stretches(
            Network network, Collection<List<Traversal>> tracks, ToDoubleFunction<TurnedInto> measure, double least) {
        List<List<TurnedInto>> stretches = new ArrayList<>();
        for (List<Traversal> track : tracks) {
            List<TurnedInto> stretch = new ArrayList<>();
            double total = 0;
            for (int index = 1; index < track.size(); index++) {
                Traversal before = track.get(index - 1);
                Traversal next = track.get(index);
                double gap = Duration.between(before.end(), next.start()).toMillis() / 1000.0;
                boolean unbroken = gap <= LONGEST_GAP_SECONDS
                        && next.seconds() <= LONGEST_STOP_SECONDS + next.metres() / CRAWLING_METRES_PER_SECOND;
                if (unbroken) {
                    boolean joined = network.head(before.arc()) == network.tail(next.arc());
                    var drive = new TurnedInto(joined ? before.arc() : null, next, gap + next.seconds());
                    stretch.add(drive);
                    total += measure.applyAsDouble(drive);
                }
                if (total >= least) {
                    stretches.add(stretch);
                }
                if (total >= least || !unbroken) {
                    stretch = new ArrayList<>();
                    total = 0;
                }
            }
        }
        return stretches;
    }
}
