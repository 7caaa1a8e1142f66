package org.arcfleet.solver.rounds;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** The time from one moment until another. */
record TimeSpan(long from, long until) {
    long length() {
        return until - from;
    }

    /** What these spans leave free of this one, in order. */
    List<TimeSpan> without(Collection<TimeSpan> taken) {
        List<TimeSpan> free = new ArrayList<>();
        long now = from;
        for (TimeSpan span :
                taken.stream().sorted(Comparator.comparingLong(TimeSpan::from)).toList()) {
            if (Math.min(span.from, until) > now) {
                free.add(new TimeSpan(now, Math.min(span.from, until)));
            }
            now = Math.max(now, span.until);
        }
        if (until > now) {
            free.add(new TimeSpan(now, until));
        }
        return free;
    }
}
