package org.arcfleet.solver.model;

import java.util.List;
import java.util.stream.Stream;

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

    /** A route's stops without its end. */
    public static List<RouteStop> stopsOf(List<RouteEvent> route) {
        return route.stream()
                .flatMap(event -> event instanceof AtStop work ? Stream.of(work.stop()) : Stream.empty())
                .filter(stop -> stop.task() != RouteStop.END)
                .toList();
    }

    /** Something that a vehicle does, from the end of its event before up to time {@code end}. */
    public sealed interface RouteEvent {
        long end();

        /** The same at another time. */
        RouteEvent endingAt(long time);
    }

    /** Drives the link with this label, without serving. */
    public record Drive(int label, long end) implements RouteEvent {
        @Override
        public RouteEvent endingAt(long time) {
            return new Drive(label, time);
        }
    }

    /** Serves a task, reloads, or finishes. The load is the task's demand, or this trip's share of it. */
    public record AtStop(RouteStop stop, long load, long end) implements RouteEvent {
        @Override
        public RouteEvent endingAt(long time) {
            return new AtStop(stop, load, time);
        }
    }

    /** Makes ready at its start. */
    public record Prepare(long end) implements RouteEvent {
        @Override
        public RouteEvent endingAt(long time) {
            return new Prepare(time);
        }
    }

    /** Stands until something opens. */
    public record Wait(long end) implements RouteEvent {
        @Override
        public RouteEvent endingAt(long time) {
            return new Wait(time);
        }
    }

    /** Stands at its depot until its next trip or pause, perhaps for no time at all. */
    public record StandBy(long end) implements RouteEvent {
        @Override
        public RouteEvent endingAt(long time) {
            return new StandBy(time);
        }
    }

    /** Takes its break. */
    public record Rest(long end) implements RouteEvent {
        @Override
        public RouteEvent endingAt(long time) {
            return new Rest(time);
        }
    }

    /** Passes to a fresh crew, at its depot. */
    public record CrewChange(long end) implements RouteEvent {
        @Override
        public RouteEvent endingAt(long time) {
            return new CrewChange(time);
        }
    }

    /** Waits to go on in tandem with these vehicles, of which it is one. With none, it goes on alone. */
    public record TeamChange(List<Integer> team, long end) implements RouteEvent {
        @Override
        public RouteEvent endingAt(long time) {
            return new TeamChange(team, time);
        }
    }

    /** Drives along a task's street behind its team, with no lane to serve. */
    public record Follow(RouteStop stop, long end) implements RouteEvent {
        @Override
        public RouteEvent endingAt(long time) {
            return new Follow(stop, time);
        }
    }
}
