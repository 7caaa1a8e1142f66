package org.arcfleet.operations.edit;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a dispatcher has said of one segment.
 *
 * @param vehicle the one that is to serve it
 * @param pinned whether that holds in later plans too, and not only in this one
 * @param priority in place of the program's, in later plans too
 */
public record Edit(
        String segment,
        @Nullable String vehicle,
        boolean pinned,
        @Nullable Integer priority) {
    boolean saysNothing() {
        return vehicle == null && priority == null;
    }

    /** The vehicle that it is pinned to, if it is. */
    public @Nullable String pin() {
        return pinned ? vehicle : null;
    }

    static Edit none(String segment) {
        return new Edit(segment, null, false, null);
    }

    /** This edit, with whatever has changed from one of the program's to another, unless this one changes the same thing. */
    Edit rebased(Edit base, Edit current) {
        boolean theirPin = Objects.equals(pin(), base.pin()) && !Objects.equals(current.pin(), base.pin());
        return new Edit(
                segment,
                theirPin ? current.pin() : vehicle,
                theirPin ? current.pin() != null : pinned,
                Objects.equals(priority, base.priority) ? current.priority : priority);
    }

    Edit lasting() {
        return pinned ? this : new Edit(segment, null, false, priority);
    }
}
