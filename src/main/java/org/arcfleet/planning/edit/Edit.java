package org.arcfleet.planning.edit;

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

    Edit lasting() {
        return pinned ? this : new Edit(segment, null, false, priority);
    }
}
