package org.arcfleet.service.background;

/**
 * What sets the runs of plans apart from those of studies.
 *
 * @param name as the queue stores it, and the log says it
 * @param runName what a user is told has been cut short
 * @param table of its {@link StoredRun}s
 * @param maxAttempts a run that kills its process must not go on to kill every replica, for ever
 */
public record JobKind(String name, String runName, String table, String queueTable, int maxAttempts) {}
