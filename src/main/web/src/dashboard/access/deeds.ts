import type { AuditView } from "../../api/schema";
import { dayAndClock } from "../../common/times";
import { inWords } from "../parts/inWords";

/** What each action is in a sentence. The star stands for its target. */
const VERBS: Record<AuditView["action"], string> = {
  "network-imported": "imported the map of *",
  "network-corrected": "corrected the map of *",
  "network-deleted": "deleted the network *",
  "file-stored": "uploaded the file *",
  "file-deleted": "deleted the file *",
  "program-stored": "saved the program *",
  "program-deleted": "deleted the program *",
  "plan-requested": "asked for *",
  "plan-edited": "edited *",
  "plan-cancelled": "discarded *",
  "plan-published": "published *",
  "plan-repaired": "repaired *",
  "plan-withdrawn": "withdrew *",
  "storm-phase-set": "set the phase of the storm *",
  "storm-ended": "ended the storm *",
  "forecast-stored": "stored a forecast for *",
  "study-requested": "asked for a study",
  "study-cancelled": "stopped a study",
  "study-deleted": "deleted a study",
  "calendar-requested": "asked for a calendar",
  "calendar-cancelled": "stopped the planning of a calendar",
  "calendar-deleted": "deleted a calendar",
  "master-approved": "approved master routes for *",
  "master-withdrawn": "withdrew the master routes of *",
  "event-sent": "sent an event about *",
  "feed-sent": "sent the feed *",
  "source-stored": "set up the source *",
  "source-deleted": "deleted the source *",
  "dead-letter-replayed": "sent the dead letter * again",
  "message-sent": "wrote to *",
  "code-made": "made a sign-in code for *",
  "token-made": "made a token",
  "token-revoked": "revoked a token",
  "signed-in": "signed in",
  "signed-out": "signed out",
};

const EVENT_VERBS: Record<string, string> = {
  "street.closed": "closed *",
  "street.slowed": "slowed *",
  "street.reopened": "reopened *",
  "demand.set": "asked for the work *",
  "demand.cleared": "cleared the demand *",
  "vehicle.unavailable": "took * out of service",
  "vehicle.available": "put * back in service",
  "vehicle.blocked": "reported a street blocked for *",
};

/** What follows the actor's name, and the words of the entry that add something. */
export function deedOf({ action, target, detail = "", plan }: AuditView): { deed: string; remark: string } {
  const eventVerb = action === "event-sent" ? EVENT_VERBS[/^arcfleet\.(\S+)/.exec(detail)?.[1] ?? ""] : undefined;
  const name = plan
    ? `${plan.version > 1 ? `version ${plan.version} of ` : ""}the plan of ${plan.program} for ${dayAndClock(plan.start)}`
    : action.startsWith("plan-")
      ? "a plan that is no longer kept"
      : action === "event-sent"
        ? target.replace(/ [\da-f]{6}$/, "")
        : target;
  const words = /[{[]"/.test(detail)
    ? (/"description":"([^"]*)"/.exec(detail)?.[1] ?? "")
    : plan || eventVerb
      ? ""
      : detail;
  return { deed: (eventVerb ?? VERBS[action]).replace("*", () => name), remark: inWords(words) };
}
