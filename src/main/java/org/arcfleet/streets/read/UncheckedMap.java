package org.arcfleet.streets.read;

import org.arcfleet.streets.Network;
import org.arcfleet.streets.findings.FindingLog;
import org.jspecify.annotations.Nullable;

/**
 * A map that has been read, but not yet searched for islands and gaps.
 *
 * @param layer null for OpenStreetMap
 * @param findings those of the reading
 */
public record UncheckedMap(Network network, @Nullable LayerReport layer, String format, FindingLog findings) {
    NetworkImport withReport() {
        return new NetworkImport(
                network,
                ImportReport.of(
                        format,
                        network,
                        findings,
                        segment -> layer == null ? "way/" + segment.sourceId() : segment.id(),
                        layer));
    }
}
