package org.arcfleet.streets.read;

import java.util.HashMap;
import java.util.Map;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.Segment;
import org.arcfleet.streets.findings.FindingLog;

/** A map as it was read: the network, and what its owner should know about it. */
public record NetworkImport(Network network, ImportReport report) {
    /** As the next version of a network: the report says what has changed, and the ids that are gone lead to their heirs. */
    public NetworkImport after(Network before) {
        var findings = new FindingLog();
        NetworkChanges.Comparison comparison = NetworkChanges.of(before, network, findings);
        return new NetworkImport(
                network.withFormerIds(comparison.formerIds()), report.with(comparison.changes(), findings));
    }

    /** The new id of each segment that has kept its line from the version before, and not its id. */
    public Map<String, String> newIds(Network before) {
        Map<String, String> ids = new HashMap<>();
        for (Segment old : before.segments()) {
            network.heirsOf(old.id()).stream()
                    .map(network.segments()::get)
                    .filter(heir -> !heir.id().equals(old.id()) && heir.line().equals(old.line()))
                    .forEach(heir -> ids.put(old.id(), heir.id()));
        }
        return ids;
    }
}
