package org.arcfleet.streets.read;

import java.util.List;
import org.arcfleet.streets.Network;
import org.arcfleet.streets.corrections.CorrectedNetwork;
import org.arcfleet.streets.corrections.Correction;
import org.arcfleet.streets.corrections.CorrectionOutcome;
import org.arcfleet.streets.findings.FindingLog;
import org.jspecify.annotations.Nullable;

/**
 * A map that has been read, but not yet searched for islands and gaps.
 *
 * @param layer null for OpenStreetMap
 * @param findings those of the reading
 */
public record UncheckedMap(
        Network network,
        @Nullable LayerReport layer,
        String format,
        FindingLog findings,
        List<CorrectionOutcome> corrections) {
    public UncheckedMap with(List<Correction> changes) {
        var corrected = new CorrectedNetwork(network, changes);
        return new UncheckedMap(corrected.network(), layer, format, findings, corrected.outcomes());
    }

    public NetworkImport withReport() {
        return new NetworkImport(
                network,
                ImportReport.of(
                        format,
                        network,
                        findings,
                        segment -> layer == null && segment.id().startsWith("w")
                                ? "way/" + segment.sourceId()
                                : segment.id(),
                        corrections,
                        layer));
    }
}
