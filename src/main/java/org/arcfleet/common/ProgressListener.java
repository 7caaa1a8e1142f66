package org.arcfleet.common;

/** Hears how a long piece of work is going. It is called from one thread at a time, and should return quickly. */
@FunctionalInterface
public interface ProgressListener {
    ProgressListener SILENT = (fraction, status) -> {};

    /**
     * Reports the state of the work.
     *
     * @param fraction how much of the search is done, from 0 to 1
     * @param status a few words for a person, such as the stage or the best cost so far
     */
    void report(double fraction, String status);
}
