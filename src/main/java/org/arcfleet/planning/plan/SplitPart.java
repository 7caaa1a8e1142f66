package org.arcfleet.planning.plan;

/** Some of a task's load that another trip takes, as the pass with this number. */
public record SplitPart(TaskId of, int pass, double load) {}
