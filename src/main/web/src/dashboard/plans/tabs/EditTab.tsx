import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useMemo, useState } from "react";
import { useLocation } from "wouter";
import type { Edit, EditRequest, Plan } from "../../../api/schema";
import { useUnits } from "../../../common/units";
import { byName, count } from "../../../common/words";
import { kmOf, type Segment, type Streets, streetName } from "../../../geo/streets";
import { Some } from "../../parts/Some";
import { Note } from "../../parts/states";
import type { SolvedPlan } from "../../queries";
import { type Route, vehiclesBySegment } from "../../routes/routes";
import { useSession } from "../../Session";
import { type UnservedLine, useEdits } from "../planQueries";

const NAMES_SHOWN = 4;

interface Editing {
  selection: Segment[];
  vehicles: Map<string, Set<string>>;
  set(segments: Segment[]): void;
  add(segments: Segment[]): void;
  toggle(segment: Segment): void;
}

/** The selection. Only the plan's work can be added to it. */
export function useEditing(routes: Route[], unserved: UnservedLine[], wanted: boolean): Editing {
  const [selection, set] = useState<Segment[]>([]);
  const vehicles = useMemo(() => vehiclesBySegment(wanted ? routes : []), [routes, wanted]);
  const leftOut = useMemo(() => new Set(unserved.map((task) => task.segment)), [unserved]);
  const add = (more: Segment[]): void =>
    set([...new Set([...selection, ...more.filter(({ id }) => vehicles.has(id) || leftOut.has(id))])]);
  const toggle = (segment: Segment): void =>
    selection.includes(segment) ? set(selection.filter((other) => other !== segment)) : add([segment]);
  return { selection, vehicles, set, add, toggle };
}

function some(names: Iterable<string>): string {
  const all = [...new Set(names)].sort(byName);
  const more = all.length - NAMES_SHOWN;
  return all.slice(0, NAMES_SHOWN).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

function describe({ vehicle, pinned, priority }: Edit): string {
  const taker = vehicle && `${pinned ? "Pinned" : "Moved"} to ${vehicle}`;
  return [taker, priority && `Priority ${priority}`].filter(Boolean).join("; ");
}

export function EditTab({
  plan,
  streets,
  editing,
}: {
  plan: SolvedPlan;
  streets: Streets;
  editing: Editing;
}): ReactNode {
  const [units] = useUnits();
  const { items = [], lapsed = [] } = useEdits(plan).data ?? {};
  const edits = [...items, ...lapsed];
  const effectOf = (edit: Edit): string =>
    lapsed.includes(edit) ? `The pin does not hold: ${edit.vehicle} is not in the fleet` : describe(edit);
  const { selection } = editing;
  const servedBy = some(selection.flatMap(({ id }) => [...(editing.vehicles.get(id) ?? [])]));
  return (
    <>
      {selection.length === 0 ? (
        <Note tone="info">
          Click streets to select them. Hold Shift and drag for an area, or find a street by its name.
        </Note>
      ) : (
        <>
          <div className="stack close" role="status">
            <h3>
              {count(selection.length, "segment")}, {units.length(kmOf(selection))}
            </h3>
            <p className="quiet">
              {some(selection.map(({ street }) => streetName(street)))}. Now served by {servedBy || "no vehicle"}.
            </p>
          </div>
          <div className="row">
            <button
              type="button"
              className="small"
              onClick={() =>
                editing.add([...new Set(selection.map(({ street }) => street))].flatMap((name) => streets.named(name)))
              }
            >
              Take the whole streets
            </button>
            <button type="button" className="small" onClick={() => editing.set([])}>
              Clear
            </button>
          </div>
          <EditForm plan={plan} edits={edits} segments={selection.map(({ id }) => id)} />
        </>
      )}
      {edits.length > 0 && (
        <section className="stack close">
          <h3>Edits in this plan</h3>
          <Some items={[...Map.groupBy(edits, effectOf)]}>
            {([effect, alike]) => {
              const segments = streets.withIds(alike.map((edit) => edit.segment));
              return (
                <li key={effect}>
                  <button type="button" onClick={() => editing.set(segments)}>
                    <span>{some(segments.map(({ street }) => streetName(street)))}</span>
                    <small>{effect}</small>
                  </button>
                </li>
              );
            }}
          </Some>
        </section>
      )}
    </>
  );
}

function EditForm({ plan, edits, segments }: { plan: SolvedPlan; edits: Edit[]; segments: string[] }): ReactNode {
  const { api } = useSession();
  const [, navigate] = useLocation();
  const [change, setChange] = useState<Omit<EditRequest, "segments">>({});
  const send = useMutation({
    mutationFn: ({ now, ...request }: EditRequest & { now?: boolean }) =>
      api.send<Plan>("POST", `/plans/${plan.id}/${now ? "repair" : "edits"}`, request),
    onSuccess: (result, { now }) => navigate(now ? `/live/${result.original ?? result.id}` : `/plans/${result.id}`),
  });
  const isOut = plan.status === "published";
  const isIdle = send.isPending || Object.values(change).every((value) => value === undefined);
  const { routes, idleVehicles, priorities } = plan.figures;
  const levels = [...new Set([1, 2, 3, ...priorities.map(({ priority }) => priority)])];
  const selected = new Set(segments);
  return (
    <>
      <div className="pairs">
        <label>
          Move to
          <select onChange={(event) => setChange({ ...change, vehicle: event.target.value || undefined })}>
            <option value="">Leave as it is</option>
            {[...routes.map(({ vehicle }) => vehicle), ...idleVehicles].sort(byName).map((vehicle) => (
              <option key={vehicle}>{vehicle}</option>
            ))}
          </select>
        </label>
        <label>
          Priority
          <select onChange={(event) => setChange({ ...change, priority: Number(event.target.value) || undefined })}>
            <option value="">Leave as it is</option>
            {levels.map((level) => (
              <option key={level}>{level}</option>
            ))}
          </select>
        </label>
      </div>
      <label className="check">
        <input type="checkbox" onChange={(event) => setChange({ ...change, pin: event.target.checked || undefined })} />
        Pin them to their vehicle
      </label>
      <p className="quiet">
        {isOut && "Changing the routes now tells the drivers at once. "}Once published, pins and priorities hold in
        later plans too.
      </p>
      <div className="row">
        {isOut && (
          <button
            type="button"
            className="primary"
            disabled={isIdle}
            onClick={() => send.mutate({ segments, ...change, now: true })}
          >
            Change the routes now
          </button>
        )}
        <button
          type="button"
          className={isOut ? undefined : "primary"}
          disabled={isIdle}
          onClick={() => send.mutate({ segments, ...change })}
        >
          Make a new draft
        </button>
        {edits.some((edit) => selected.has(edit.segment)) && (
          <button
            type="button"
            disabled={send.isPending}
            onClick={() => send.mutate({ segments, reset: true, now: isOut })}
          >
            Unpin and reset
          </button>
        )}
      </div>
    </>
  );
}
