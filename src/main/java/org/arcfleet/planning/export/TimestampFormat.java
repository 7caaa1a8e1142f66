package org.arcfleet.planning.export;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/**
 * Spells times as ISO 8601 in whole seconds, with the zone's offset. A route has many in each minute, so the rest of
 * the text is kept from one to the next. For one thread.
 */
public final class TimestampFormat {
    private static final DateTimeFormatter UP_TO_SECONDS =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:", Locale.ROOT);

    private final ZoneId zone;
    private long minute = Long.MIN_VALUE;
    private String beforeSeconds = "";
    private String offset = "";
    private long lastSecond = Long.MIN_VALUE;
    private String last = "";

    public TimestampFormat(ZoneId zone) {
        this.zone = zone;
    }

    public String of(Instant time) {
        if (time.getEpochSecond() != lastSecond) {
            lastSecond = time.getEpochSecond();
            last = spell(time);
        }
        return last;
    }

    private String spell(Instant time) {
        if (Math.floorDiv(time.getEpochSecond(), 60) != minute) {
            minute = Math.floorDiv(time.getEpochSecond(), 60);
            ZonedDateTime local = time.atZone(zone);
            beforeSeconds = UP_TO_SECONDS.format(local);
            offset = local.getOffset().getId();
        }
        int second = Math.floorMod(time.getEpochSecond(), 60);
        return beforeSeconds + second / 10 + second % 10 + offset;
    }
}
