package org.arcfleet.streets.osm;

import java.util.Locale;
import org.arcfleet.common.BadInputException;

/** The errors for a file that cannot be used, each with its next step. */
final class DamagedFile {
    private DamagedFile() {}

    static BadInputException truncated(String name, String how) {
        return new BadInputException(name + " is truncated: " + how + ". Download or copy it again.");
    }

    static BadInputException corrupt(String name, String how) {
        return new BadInputException(name + " is corrupt: " + how + ". Download or export it again.");
    }

    static BadInputException tooLarge(String name, long limit, String things) {
        return new BadInputException(String.format(
                Locale.ROOT,
                "%s has more than %,d %s, the limit for a map. Cut out your area with 'osmium extract'.",
                name,
                limit,
                things));
    }
}
