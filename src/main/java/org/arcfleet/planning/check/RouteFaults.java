package org.arcfleet.planning.check;

/** Where the checks of one route put what they find. */
@FunctionalInterface
interface RouteFaults {
    void add(int step, String fault);

    default void unless(boolean holds, int step, String fault) {
        if (!holds) {
            add(step, fault);
        }
    }
}
