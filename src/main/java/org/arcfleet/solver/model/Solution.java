package org.arcfleet.solver.model;

import java.util.List;

/**
 * An instance's answer, down to each link driven.
 *
 * @param routes one for each vehicle, empty for an idle one
 * @param unserved the tasks that no route serves
 * @param cost the time of all routes together, without their breaks
 * @param lowerBound no solution costs less that serves the same tasks, and is done with each priority by its target, or as
 *     soon as this one is if that is later
 * @param targets those that the search worked to, each a time or none
 * @param finishBounds by priority, no solution that serves the same tasks is done with it sooner, unless it is later
 *     with a higher priority; empty if not known
 * @param searched false if the time ran out before the first solution could be improved
 */
public record Solution(
        List<List<RouteEvent>> routes,
        List<Left> unserved,
        long cost,
        long lowerBound,
        PriorityTargets targets,
        List<Long> finishBounds,
        boolean searched) {
    /** With no targets, and nothing known of when the priorities could be done. */
    public Solution(List<List<RouteEvent>> routes, List<Left> unserved, long cost, long lowerBound, boolean searched) {
        this(routes, unserved, cost, lowerBound, PriorityTargets.NONE, List.of(), searched);
    }

    /** A task that is left out. */
    public record Left(int task, Why why) {}

    /** What stands in a task's way. */
    public enum Why {
        /** A vehicle could serve it, but not along with the rest. */
        NO_ROOM,
        /** No vehicle could get there, serve it and finish within its shift. */
        TOO_FAR,
        /** A vehicle could, but for the hours of the task or of the sites. */
        OUT_OF_HOURS
    }

    /** Something that a vehicle does, from the end of its event before up to time {@code end}. */
    public sealed interface RouteEvent {
        long end();
    }

    /** Drives the link with this label, without serving. */
    public record Drive(int label, long end) implements RouteEvent {}

    /** Serves a task, reloads, or finishes. The load is the task's demand, or this trip's share of it. */
    public record AtStop(RouteStop stop, long load, long end) implements RouteEvent {}

    /** Makes ready at its start. */
    public record Prepare(long end) implements RouteEvent {}

    /** Stands until something opens. */
    public record Wait(long end) implements RouteEvent {}

    /** Takes its break. */
    public record Rest(long end) implements RouteEvent {}

    /** Passes to a fresh crew, at its depot. */
    public record CrewChange(long end) implements RouteEvent {}
}
