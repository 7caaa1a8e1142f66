package org.arcfleet.service.testing;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import org.arcfleet.streets.town.DemoTown;

/** Programs for the generated town. */
public final class TownProgram {
    private TownProgram() {}

    /** Plowing on the network {@code town}, with a short search and shifts of 8 hours. */
    public static String plowing(String publish, String... vehicles) {
        var program = new StringBuilder(
                """
                network: town
                preset: plowing
                zone: UTC
                start: "05:00"
                publish: %s
                repairs: never
                searchTime: 1s
                sites:
                  yard: {at: [%s]}
                vehicles:
                """.formatted(publish, DemoTown.DEPOT.toString().replace(",", ", ")));
        for (String vehicle : vehicles) {
            program.append("  - {id: ").append(vehicle).append(", depot: yard, shift: 8h}\n");
        }
        return program.toString();
    }

    /** Cron counts in minutes, so a program that is to fall due in seconds goes into a zone of its own. */
    public static ZoneOffset zoneShowing(LocalTime time, Instant at) {
        int ahead =
                time.toSecondOfDay() - LocalTime.ofInstant(at, ZoneOffset.UTC).toSecondOfDay();
        return ZoneOffset.ofTotalSeconds(Math.floorMod(ahead + 43_200, 86_400) - 43_200);
    }
}
