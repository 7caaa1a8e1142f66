package org.arcfleet.operations.history;

import java.util.List;
import org.arcfleet.planning.tasks.ProgramStreets;
import org.arcfleet.program.LearntSpeeds;
import org.arcfleet.program.Program;
import org.arcfleet.program.RuleKey;
import org.arcfleet.program.TurnTimes;
import org.arcfleet.streets.Arc;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;

/** The time that a plan allows for a traversal, with the turn into it. */
public record StreetTimes(ProgramStreets streets, LearntSpeeds learnt, TurnTimes turns) {
    /** As the program has them now. */
    public static StreetTimes of(ProgramStreets streets) {
        Program.Driving driving = streets.program().driving();
        return new StreetTimes(streets, driving.learnt(), driving.turns());
    }

    public double seconds(List<TurnedInto> stretch) {
        return stretch.stream().mapToDouble(this::seconds).sum();
    }

    double seconds(TurnedInto drive) {
        return turnSeconds(drive)
                + 3.6 * drive.traversal().metres() / kmh(drive.traversal().arc(), drive.serves());
    }

    /** A driver who turns round does it as quickly as in a dead end. A plan's longer time only keeps it from asking for that. */
    double turnSeconds(TurnedInto drive) {
        Arc from = drive.from();
        Network network = streets.network();
        return from == null
                ? 0
                : turns.between(
                                        network,
                                        from,
                                        drive.traversal().arc(),
                                        streets.program().driving().sideOn(network),
                                        () -> true)
                                .toMillis()
                        / 1000.0;
    }

    double kmh(Arc arc, boolean serving) {
        Segment segment = streets.network().segment(arc);
        double top = Math.min(mapKmh(arc), learnt.topKmh(segment));
        return serving
                ? Math.min(
                        top,
                        learnt.servingKmh(segment, streets.rule(arc.segment()).required(RuleKey.KMH)))
                : top;
    }

    /** Also for a truck that goes the wrong way. */
    double mapKmh(Arc arc) {
        Segment segment = streets.network().segment(arc);
        return Math.max(1, segment.kmh(segment.allows(arc.forward()) == arc.forward()));
    }
}
