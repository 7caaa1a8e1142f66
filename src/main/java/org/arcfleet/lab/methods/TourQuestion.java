package org.arcfleet.lab.methods;

import org.arcfleet.lab.formats.InstanceLink;
import org.arcfleet.lab.formats.LinkProblem;
import org.arcfleet.lab.timed.TimedProblem;

/**
 * A file's problem, and the shape of tour that is asked for.
 *
 * @param end where an open tour ends, or {@link #ANYWHERE}
 */
public record TourQuestion(LinkProblem problem, boolean open, int end, boolean strictOrder, boolean split) {
    static final int ANYWHERE = TimedProblem.ANYWHERE;

    TourQuestion from(int start) {
        return new TourQuestion(
                problem.with(problem.requiredNodes(), start, problem.capacity(), problem.maxRoutes()),
                open,
                end,
                strictOrder,
                split);
    }

    /** The same question for this fleet. */
    public TourQuestion with(FleetTerms fleet) {
        return new TourQuestion(fleet.on(problem), open, end, strictOrder, split);
    }

    boolean isTimed() {
        return problem.anyLink(link -> link.hasDeadline() || link.changesWithTime());
    }

    boolean isOrdered() {
        return problem.priorities().size() > 1;
    }

    boolean isLimited() {
        return problem.anyLink(InstanceLink::isLimited);
    }

    /** Where the tour begins, or {@link #ANYWHERE}. A closed tour with priorities must begin somewhere. */
    int start() {
        return problem.depot() != LinkProblem.NO_DEPOT || (isOrdered() && !open) ? problem.usualStart() : ANYWHERE;
    }

    /** Where the tour ends, or {@link #ANYWHERE}. */
    int finish() {
        return open ? end : start();
    }
}
