package org.arcfleet.lab.columns;

/** How thoroughly the pricing looks for routes. Only the last proves anything. */
enum PricingDepth {
    /** Along a few arcs of each node. Labels are compared without their memories, and by bands of load. */
    QUICK,
    /** The same along all arcs. */
    WIDE,
    /** With memories, but still by bands. */
    CAREFUL,
    EXACT
}
