package org.arcfleet.planning.mail;

import org.arcfleet.program.MailSettings;

/**
 * The number of routes that some work calls for, and how long they are.
 *
 * @param street the time of all routes outside the office and the break
 * @param fixed the office time and the break of one route
 * @param aim the length of a full route
 */
record CarrierStaffing(double street, long fixed, long aim, long tolerance) {
    double workdays() {
        return street / Math.max(1, aim - fixed);
    }

    /** A remainder that all routes can take up well within the tolerance makes no remnant. */
    RouteCounts option(MailSettings.Remainder remainder) {
        RouteCounts overtime = even(remainder, Math.max(1, (int) workdays()));
        RouteCounts slack = even(remainder, Math.max(1, (int) Math.ceil(workdays())));
        return switch (remainder) {
            case OVERTIME -> overtime;
            case SLACK -> slack;
            case REMNANT -> {
                RouteCounts nearer = overtime.length - aim < aim - slack.length ? overtime : slack;
                yield workdays() < 1 || Math.abs(nearer.length - aim) <= tolerance / 3
                        ? nearer
                        : new RouteCounts(
                                remainder,
                                slack.routes,
                                aim,
                                fixed + (long) (street - (double) overtime.routes * (aim - fixed)));
            }
        };
    }

    RouteCounts even(MailSettings.Remainder remainder, int routes) {
        return new RouteCounts(remainder, routes, fixed + (long) (street / routes), 0);
    }

    /** So many routes of one length, except that the last is a remnant if that is not 0. */
    record RouteCounts(MailSettings.Remainder remainder, int routes, long length, long remnant) {}
}
