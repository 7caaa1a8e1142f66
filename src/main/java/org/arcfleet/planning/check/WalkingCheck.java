package org.arcfleet.planning.check;

import java.util.List;
import org.arcfleet.planning.plan.Step;
import org.arcfleet.program.MailSettings;
import org.arcfleet.program.Program;
import org.arcfleet.streets.Network;

/** That a route walks only where and as a carrier can: from a parked vehicle, with a filled satchel, and no faster than on foot. */
final class WalkingCheck {
    private static final double ROUNDING_SECONDS = 0.2;

    private WalkingCheck() {}

    static void check(Network network, Program program, List<Step> steps, RouteFaults faults) {

        boolean parked = false;
        boolean filled = false;
        for (int index = 0; index < steps.size(); index++) {
            Step step = steps.get(index);
            int segment = step.segment() == null ? -1 : network.indexOf(step.segment());
            if (!step.onFoot()) {
                parked = step.action() == Step.Action.PARK || (parked && segment < 0);
                filled &= segment < 0;
            } else if (!(program.mode() instanceof MailSettings mail)) {
                faults.add(index, "it walks, and the program is not for mail");
            } else {
                filled |= step.action() == Step.Action.RELOAD;
                faults.unless(parked || mail.isRelay(), index, "it leaves a vehicle that is not parked");
                faults.unless(
                        filled || step.action() != Step.Action.SERVE,
                        index,
                        "it delivers from a satchel that was not filled");
                // The walk between relay boxes changes pace with the route's driving.
                boolean paced = segment >= 0 && (step.action() == Step.Action.SERVE || !mail.isRelay());
                faults.unless(
                        !paced
                                || step.duration().toMillis() / 1000.0 + ROUNDING_SECONDS
                                        >= network.segments().get(segment).metres()
                                                * 3.6
                                                / Math.max(mail.walkingKmh(), mail.deliveringKmh()),
                        index,
                        "it is too fast");
            }
        }
    }
}
