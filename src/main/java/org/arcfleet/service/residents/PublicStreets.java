package org.arcfleet.service.residents;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.arcfleet.operations.report.StreetOutlook;
import org.arcfleet.service.live.KnownStreets;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.jspecify.annotations.Nullable;

/** All that residents are told of one program at one time. It holds no vehicle, and nothing that has happened since {@link #asOf}. */
final class PublicStreets {
    /** An estimate is not given to the minute. */
    private static final long GRAIN_SECONDS = 300;

    /**
     * One segment.
     *
     * @param nextDue an estimate, by the plans that are out
     * @param nextDate by the program's calendar, if it has one
     */
    public record PublicStreet(
            String segment,
            String street,
            @Nullable Instant lastServed,
            @Nullable Instant nextDue,
            @Nullable LocalDate nextDate) {}

    /** Nothing that has happened since {@code asOf} is in it. */
    public record PublicStreetList(Instant asOf, List<PublicStreet> items) {}

    final String name;
    final KnownStreets.ProgramMap map;
    final Instant asOf;
    final Instant madeAt;
    final CollectionDates dates;

    /** In seconds since 1970 or 0, for the left and then the right side of each segment. */
    private final long[] served;

    private final long[] due;

    PublicStreets(
            String name,
            KnownStreets.ProgramMap map,
            StreetOutlook outlook,
            CollectionDates dates,
            Instant asOf,
            Instant madeAt) {
        this.name = name;
        this.map = map;
        this.dates = dates;
        this.asOf = asOf;
        this.madeAt = madeAt;
        served = new long[2 * network().segments().size()];
        due = new long[served.length];
        for (int side = 0; side < served.length; side++) {
            for (StreetOutlook.PassOutlook each : outlook.of(side / 2)) {
                if (side % 2 == 0
                        ? each.pass().left() || !each.pass().right()
                        : each.pass().right() || !each.pass().left()) {
                    note(side, each.served(), each.due());
                }
            }
        }
    }

    /** What a timetable alone has in the past is not known to be due. */
    private void note(int side, StreetOutlook.@Nullable PassVisit last, StreetOutlook.@Nullable PassVisit next) {
        if (last != null) {
            served[side] = Math.max(served[side], last.time().getEpochSecond());
        }
        if (next != null && !next.time().isBefore(asOf)) {
            long seconds = Math.max(next.time().getEpochSecond(), madeAt.getEpochSecond());
            due[side] = earlier(due[side], (seconds + GRAIN_SECONDS - 1) / GRAIN_SECONDS * GRAIN_SECONDS);
        }
    }

    private static long earlier(long one, long other) {
        return one == 0 || other == 0 ? one + other : Math.min(one, other);
    }

    Network network() {
        return map.network().network();
    }

    /** Of one side, as seen going forward, or with none of both. */
    PublicStreet entry(int segment, @Nullable Boolean right) {
        int first = 2 * segment + (Boolean.TRUE.equals(right) ? 1 : 0);
        int last = 2 * segment + (Boolean.FALSE.equals(right) ? 0 : 1);
        Segment own = network().segments().get(segment);
        return new PublicStreet(
                own.id(),
                own.street(),
                time(Math.max(served[first], served[last])),
                time(earlier(due[first], due[last])),
                dates.of(segment, right).stream().findFirst().orElse(null));
    }

    boolean covers(int segment) {
        return served[2 * segment] + served[2 * segment + 1] + due[2 * segment] + due[2 * segment + 1] > 0
                || map.passes().streets().isServed(segment);
    }

    PublicStreetList list(IntStream segments) {
        return new PublicStreetList(
                asOf,
                segments.filter(this::covers)
                        .mapToObj(segment -> entry(segment, null))
                        .toList());
    }

    private static @Nullable Instant time(long seconds) {
        return seconds == 0 ? null : Instant.ofEpochSecond(seconds);
    }
}
