package org.arcfleet.service.plans;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.arcfleet.planning.plan.Plan;

/** A whole plan in one value, for one that is only ever looked at: each part after its length, the routes last. */
public final class PackedPlan {
    private PackedPlan() {}

    public static byte[] of(Plan plan) {
        List<byte[]> parts = Stream.concat(
                        Stream.of(PlanFormat.writeWithoutRoutes(plan)),
                        plan.routes().stream().map(PlanFormat::write))
                .toList();
        var packed = ByteBuffer.allocate(
                parts.stream().mapToInt(part -> Integer.BYTES + part.length).sum());
        parts.forEach(part -> packed.putInt(part.length).put(part));
        return packed.array();
    }

    public static Plan read(byte[] packed) {
        List<byte[]> parts = new ArrayList<>();
        for (var bytes = ByteBuffer.wrap(packed); bytes.hasRemaining(); ) {
            byte[] part = new byte[bytes.getInt()];
            bytes.get(part);
            parts.add(part);
        }
        return PlanFormat.readPlan(
                parts.get(0), parts.stream().skip(1).map(PlanFormat::readRoute).toList());
    }

    /** Its routes for a map, as gzipped JSON. */
    public static byte[] linesOf(Plan plan) {
        return RouteLines.gzipped(plan.routes());
    }
}
