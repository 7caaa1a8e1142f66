package org.arcfleet.streets.osm;

import org.arcfleet.common.BadInputException;

/** Stops a small file from unpacking without end. Real maps grow 3 to 20 times. */
final class UnpackLimit {
    private static final long ALWAYS_ALLOWED_BYTES = 64L << 20;
    private static final long MAX_GROWTH = 100;
    private static final long MAX_BYTES = 8L << 30;

    private final String name;
    private long bytesLeft;

    UnpackLimit(String name, long fileBytes) {
        this.name = name;
        this.bytesLeft = Math.min(MAX_BYTES, Math.max(ALWAYS_ALLOWED_BYTES, MAX_GROWTH * fileBytes));
    }

    void count(long bytes) {
        bytesLeft -= bytes;
        if (bytesLeft < 0) {
            throw new BadInputException(name + " unpacks to more than " + MAX_GROWTH + " times its size or more than "
                    + (MAX_BYTES >> 30) + " GiB, the limits for a map. Cut out your area, or give it unpacked.");
        }
    }
}
