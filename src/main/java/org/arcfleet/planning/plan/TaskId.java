package org.arcfleet.planning.plan;

/** Names a task across the versions of a plan: a segment's id, and which of its passes it is. */
public record TaskId(String segment, int pass) {}
