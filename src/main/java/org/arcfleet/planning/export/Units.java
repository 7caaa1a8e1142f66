package org.arcfleet.planning.export;

import java.util.Locale;
import org.arcfleet.planning.directions.Wording;

/** The units of distance in what people read. Files for programs are always metric. */
public enum Units {
    KM(1000, "km"),
    MILES(1609.344, "mi");

    private static final double METRES_PER_FOOT = 0.3048;

    /** Below this, American signs count in feet. */
    private static final double MOST_FEET = 1000;

    private final double metres;
    private final String symbol;

    Units(double metres, String symbol) {
        this.metres = metres;
        this.symbol = symbol;
    }

    /** A total, such as "1,204.3 km". */
    String length(double km) {
        return String.format(Locale.ROOT, "%,.1f %s", km * 1000 / metres, symbol);
    }

    /** As exactly as a driver can use it. */
    String distance(double length) {
        if (this == KM) {
            return Wording.distance(length);
        }
        long feet = Math.max(10, Math.round(length / METRES_PER_FOOT / 10) * 10);
        return feet < MOST_FEET ? feet + " ft" : length(length / 1000);
    }

    /** The metres in the unit that a scale bar of about this length is a round number of. */
    double scaleUnit(double length) {
        return this == KM ? 1 : length <= MOST_FEET / 2 * METRES_PER_FOOT ? METRES_PER_FOOT : metres / 10;
    }
}
