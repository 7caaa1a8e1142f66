import type { ReactNode } from "react";
import { clock } from "../../common/times";
import { type Segment, streetName } from "../../geo/streets";
import type { SolvedPlan } from "../queries";
import { type Route, servedSteps } from "../routes/routes";
import type { UnservedLine } from "./planQueries";

interface Props {
  segment: Segment;
  plan: SolvedPlan;
  routes: Route[];
  unserved: UnservedLine[];
  colours: Map<string, string>;
  onFocus(vehicle: string): void;
}

/** Who serves a segment and when, or why no one does. */
export function SegmentCard({ segment, plan, routes, unserved, colours, onFocus }: Props): ReactNode {
  const passes = routes
    .flatMap((route) =>
      servedSteps(route)
        .filter((step) => step.segment === segment.id)
        .map((step) => ({ ...step, vehicle: route.vehicle })),
    )
    .sort((one, other) => one.start - other.start);
  const reasons = new Set(unserved.filter((task) => task.segment === segment.id).map((task) => task.reason));
  return (
    <>
      <h3>{streetName(segment.street)}</h3>
      {passes.map(({ vehicle, start, priority }) => (
        <p key={`${vehicle} ${start}`} className="row">
          <button type="button" className="link" onClick={() => onFocus(vehicle)}>
            <i className="swatch" style={{ color: colours.get(vehicle) }} /> {vehicle}
          </button>
          {clock(start, plan.figures.zone)}, priority {priority}
        </p>
      ))}
      {[...reasons].map((reason) => (
        <p key={reason}>{reason}</p>
      ))}
      {passes.length + reasons.size === 0 && <p className="quiet">It is no part of this plan's work.</p>}
    </>
  );
}
