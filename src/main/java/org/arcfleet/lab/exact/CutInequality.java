package org.arcfleet.lab.exact;

import it.unimi.dsi.fastutil.ints.IntList;

/**
 * An inequality on the deadheads across a cut: those on the added links, less those on the subtracted ones, are at least
 * so many. A link's deadheads are its drives beyond its minimum.
 */
record CutInequality(IntList added, IntList subtracted, int least) {

    /** By how much these deadheads exceed what is asked; negative if they break the inequality. */
    double slack(double[] deadheads) {
        double slack = -least;
        for (int i = 0; i < added.size(); i++) {
            slack += deadheads[added.getInt(i)];
        }
        for (int i = 0; i < subtracted.size(); i++) {
            slack -= deadheads[subtracted.getInt(i)];
        }
        return slack;
    }

    int size() {
        return added.size() + subtracted.size();
    }
}
