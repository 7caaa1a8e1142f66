package org.arcfleet.streets.read;

import org.arcfleet.streets.Network;
import org.arcfleet.streets.findings.Findings;

/** A map as it was read: the network, and what its owner should know about it. */
public record NetworkImport(Network network, ImportReport report) {
    /** As the next version of a network: the report says what has changed, and the ids that are gone lead to their heirs. */
    public NetworkImport after(Network before) {
        var findings = new Findings();
        Changes.Comparison comparison = Changes.of(before, network, findings);
        return new NetworkImport(
                network.withFormerIds(comparison.formerIds()), report.with(comparison.changes(), findings));
    }
}
