package org.arcfleet.service.intake;

import io.quarkus.hibernate.orm.panache.Panache;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcfleet.events.Event;
import org.arcfleet.events.EventChange;
import org.arcfleet.events.SenderClock;
import org.arcfleet.service.dispatch.Assignment;

/** Applies {@link SenderClock} to arriving reports, and tells whose clocks are wrong. All it knows is in the stored reports. */
public final class VehicleClocks {
    /** A clock that was ahead is reported for so long. */
    private static final Duration REMEMBERED = Duration.ofHours(12);

    private static final String LATEST_LEAD =
            "select lead_micros from events where subject = %s and lead_micros is not null and received_at > ?2 order by seq desc limit 1";

    private static final String ERRORS = """
            select vehicle, (%s), (
                select cast(extract(epoch from received_at - reported_at) as bigint) from events
                where subject = vehicle and reported_at > ?2 order by reported_at desc limit 1)
            from unnest(cast(?1 as text[])) as vehicle""".formatted(LATEST_LEAD.formatted("vehicle"));

    private VehicleClocks() {}

    /** The same arrivals in the same order, each report with the time at which it counts. */
    static List<ArrivingEvent> dated(List<ArrivingEvent> batch, Instant now) {

        List<ArrivingEvent> dated = new ArrayList<>(batch);
        IntStream.range(0, batch.size())
                .filter(index -> batch.get(index).isReport())
                .boxed()
                .sorted(Comparator.comparing(index -> batch.get(index).event().time()))
                .collect(Collectors.groupingBy(index -> batch.get(index).event().subject()))
                .forEach((vehicle, indices) -> {
                    Instant latest =
                            batch.get(indices.get(indices.size() - 1)).event().time();
                    if (SenderClock.isAhead(latest, now)) {
                        SenderClock clock = clockOf(vehicle, latest, now);
                        for (int index : indices) {
                            Event report = batch.get(index).event();
                            Integer assignment = ((EventChange.VehicleReport) report.change()).assignment();
                            dated.set(index, batch.get(index).countedAt(clock.date(report.time(), assignment, now)));
                        }
                    }
                });
        return dated;
    }

    private static SenderClock clockOf(String vehicle, Instant latestStated, Instant now) {
        Object[] row = Panache.getSession()
                .createNativeQuery(
                        "select (select max(reported_at) from events where subject = ?1 and reported_at <= ?3) as reached, ("
                                + LATEST_LEAD.formatted("?1") + ") as lead",
                        Object[].class)
                .addScalar("reached", Instant.class)
                .addScalar("lead", Long.class)
                .setParameter(1, vehicle)
                .setParameter(2, now.minus(REMEMBERED))
                .setParameter(3, latestStated)
                .getSingleResult();
        return new SenderClock(
                Assignment.tracked(vehicle, now, List.of()).stream()
                        .flatMap(route -> route.numbers().stream()
                                .map(number -> new SenderClock.RouteHours(
                                        number, route.startsAt, route.trackedFrom, route.trackedUntil)))
                        .toList(),
                (Instant) row[0],
                row[1] == null ? Duration.ZERO : Duration.of((Long) row[1], ChronoUnit.MICROS));
    }

    /**
     * By vehicle, for those whose reports disagree with the service's clock: by how much they are ahead. It is negative where
     * the latest report arrived long after its time, which a slow clock and a slow connection both cause.
     */
    public static Map<String, Duration> errorsOf(Collection<String> vehicles, Instant now) {
        Map<String, Duration> errors = new TreeMap<>();
        for (Object[] row : Panache.getSession()
                .createNativeQuery(ERRORS, Object[].class)
                .setParameter(1, vehicles.toArray(String[]::new))
                .setParameter(2, now.minus(REMEMBERED))
                .list()) {
            if (row[1] != null) {
                errors.put((String) row[0], Duration.of((Long) row[1], ChronoUnit.MICROS));
            } else if (row[2] != null && (Long) row[2] > SenderClock.TOLERANCE.toSeconds()) {
                errors.put((String) row[0], Duration.ofSeconds(-(Long) row[2]));
            }
        }
        return errors;
    }

    /** What a dispatcher is told of such an error. */
    public static String warning(String vehicle, Duration error) {
        return error.isNegative()
                ? "The reports of %s arrive %s after their time. Its clock is slow, or they are held up."
                        .formatted(vehicle, SenderClock.inWords(error))
                : "A report of %s was dated %s ahead, and counts from its arrival. Check its clock."
                        .formatted(vehicle, SenderClock.inWords(error));
    }
}
