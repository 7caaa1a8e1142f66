package org.arcfleet.service.tracking;

import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.operations.history.LoggedTraversal;

/** What one transaction changes in the traversal log. */
final class LogChanges {
    final Set<LoggedTraversal> added = new LinkedHashSet<>();
    final Set<LoggedTraversal> removed = new LinkedHashSet<>();

    /** Entries that stay as they are, and whose credit must be looked at again, since their crew has skipped the street. */
    final Set<LoggedTraversal> doubted = new LinkedHashSet<>();

    /** By plan, when a vehicle went back to an earlier part of its route. What it has served may now be ahead of it. */
    final Map<UUID, Instant> wentBack = new HashMap<>();

    /** The plans in which a vehicle runs so late that others might help it. */
    final Set<UUID> late = new LinkedHashSet<>();

    void replace(Collection<LoggedTraversal> before, Collection<LoggedTraversal> now) {
        Set<LoggedTraversal> gone = new LinkedHashSet<>(before);
        now.stream().filter(entry -> !gone.remove(entry)).forEach(added::add);
        removed.addAll(gone);
    }

    /** By program, in the order in which programs are locked, the entries whose credit may have changed. */
    Map<String, List<LoggedTraversal>> services() {
        return Stream.of(added, removed, doubted)
                .flatMap(Set::stream)
                .filter(LoggedTraversal::isService)
                .collect(Collectors.groupingBy(LoggedTraversal::program, TreeMap::new, Collectors.toList()));
    }
}
