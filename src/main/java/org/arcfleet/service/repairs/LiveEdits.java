package org.arcfleet.service.repairs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcfleet.operations.edit.EditRequest;
import org.arcfleet.operations.edit.Edits;
import org.arcfleet.planning.plan.Plan;
import org.arcfleet.planning.plan.TaskId;
import org.arcfleet.planning.plan.UnservedEntry;
import org.arcfleet.service.access.Audit;
import org.arcfleet.service.access.AuditAction;
import org.arcfleet.service.api.ApiException;
import org.arcfleet.service.plans.PlanContent;
import org.arcfleet.service.plans.StoredPlan;
import org.arcfleet.service.programs.StoredProgram;

/**
 * A dispatcher's moves, pins and priorities for a plan that is out. Each method takes a transaction.
 *
 * @param before all that the plan has without them
 * @param edits all that it has with them
 * @param moves by segment, the vehicle that is to take it now
 */
record LiveEdits(List<EditRequest> requests, Edits before, Edits edits, Map<String, String> moves) {
    /** A street may be named whose work is done in part, so the first version counts too. */
    static LiveEdits of(StoredPlan published, List<EditRequest> requests) {
        Edits before = published.readEdits();
        if (requests.isEmpty()) {
            return new LiveEdits(requests, before, before, Map.of());
        }
        Plan now = PlanContent.load(published.id).orElseThrow();
        Plan first = PlanContent.load(published.firstVersion()).orElseThrow();
        Edits edits = before.with(
                requests,
                now.with(Stream.concat(now.routes().stream(), first.routes().stream())
                        .toList()));
        Map<String, String> moves = new HashMap<>();
        for (EditRequest request : requests) {
            String vehicle = request.vehicle();
            request.segments()
                    .forEach(segment -> moves.compute(
                            segment, (unused, taker) -> vehicle == null && !request.reset() ? taker : vehicle));
        }
        return new LiveEdits(requests, before, edits, moves);
    }

    /** A move that would leave work undone is not made. */
    void check(Plan present, Plan after) {
        Set<TaskId> leftOut =
                present.unserved().stream().map(UnservedEntry::task).collect(Collectors.toSet());
        for (UnservedEntry left : after.unserved()) {
            if (!moves.isEmpty()
                    && !leftOut.contains(left.task())
                    && left.cause() != UnservedEntry.Cause.MISSED
                    && (moves.containsKey(left.segment()) || left.cause() == UnservedEntry.Cause.FLEET_TOO_SMALL)) {
                throw ApiException.conflict("nothing was changed, because %s would be left out. %s"
                        .formatted(
                                left.street().isEmpty() ? "the segment " + left.segment() : left.street(),
                                left.reason()));
            }
        }
    }

    /** Notes them in the plan, and the lasting ones in its program. */
    void store(StoredPlan published) {
        if (!requests.isEmpty()) {
            published.writeOwnEdits(edits);
            StoredProgram.<StoredProgram>findByIdOptional(published.program).ifPresent(published::passEditsOnTo);
            Audit.note(
                    AuditAction.PLAN_EDITED,
                    published.firstVersion(),
                    published.program + ", under way: "
                            + requests.stream()
                                    .mapToInt(request -> request.segments().size())
                                    .sum() + " segments");
        }
    }
}
