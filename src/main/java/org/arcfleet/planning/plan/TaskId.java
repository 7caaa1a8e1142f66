package org.arcfleet.planning.plan;

/** Names a task across the versions of a plan: a segment's id, and which of its passes it is. */
public record TaskId(String segment, int pass) {
    /** The further parts of a split task have its number plus a multiple of this. */
    public static final int PART_STEP = 1000;

    /** The passes for service points with a product or a window of their own are numbered above this. */
    public static final int POINT_PASSES = 500;
}
