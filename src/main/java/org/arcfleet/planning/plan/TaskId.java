package org.arcfleet.planning.plan;

/**
 * Names a task as files, the API and the database do, so that it is the same in every version of a plan.
 *
 * @param segment the segment's id
 * @param pass which of the segment's tasks it is. Only {@code PassNumbering} knows what the number is made of.
 */
public record TaskId(String segment, int pass) {}
