import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo, useState } from "react";
import { path } from "../../api/client";
import type { StreetCard as Card, CardBlock, CardPass, LonLat } from "../../api/schema";
import { clock, day, dayAndClock } from "../../common/times";
import { useUnits } from "../../common/units";
import { capitalised, count } from "../../common/words";
import { middleOf } from "../../geo/geometry";
import { type Segment, type Streets, streetName } from "../../geo/streets";
import { Loaded } from "../parts/states";
import { useSession } from "../Session";
import type { Found } from "./StreetSearch";

const RENEW_MILLIS = 10_000;

export interface Picked {
  at: LonLat;
  segment: Segment;
}

interface Picking {
  picked?: Picked;
  /** The picked segment alone, or none. */
  glowing: Segment[];
  pick(segment?: Segment): void;
  onPoint(at: LonLat, reach: number): void;
  onFound(found: Found): void;
}

/** The street that a click or a search has picked. */
export function usePicking(streets: Streets | undefined): Picking {
  const [picked, setPicked] = useState<Picked>();
  const pick = (segment?: Segment, at = segment && middleOf(segment.line)): void =>
    setPicked(segment && at && { at, segment });
  return {
    picked,
    glowing: useMemo(() => (picked ? [picked.segment] : []), [picked]),
    pick,
    onPoint: (at, reach) => pick(streets?.nearest(at, reach), at),
    onFound: ({ segments }) => pick(segments[segments.length >> 1]),
  };
}

type State = "unserved" | "due" | "served" | "none";

function stateOf({ passes }: CardBlock): State {
  if (passes.some(({ whyNot }) => whyNot)) return "unserved";
  return passes.some(({ due }) => due) ? "due" : passes.length > 0 ? "served" : "none";
}

/** Such as "3 blocks: 1 served, 2 still due". */
export function summaryOf({ blocks, byTimetable }: Card): string {
  const words = {
    served: byTimetable ? "not in this plan" : "served",
    due: byTimetable ? "planned" : "still due",
    unserved: "will not be served",
    none: "with no work",
  };
  const states = Map.groupBy(blocks, stateOf);
  const parts = (["served", "due", "unserved", "none"] as const).flatMap((state) =>
    states.has(state) ? `${states.get(state)?.length} ${words[state]}` : [],
  );
  return `${count(blocks.length, "block")}: ${parts.join(", ")}`;
}

interface Props {
  program: string;
  /** Without one, it goes by the program's plans that are out. */
  plan?: string;
  segment: Segment;
  onVehicle?(vehicle: string): void;
}

/** For each block and side of a street: when and by whom it was served, what is due, or why it will not be served. */
export function StreetCard({ program, plan, segment, onVehicle }: Props): ReactNode {
  const { api } = useSession();
  const query = useQuery({
    queryKey: ["progress", "street", program, plan, segment.id],
    queryFn: () =>
      api.get<Card>(path`/programs/${program}/street?segment=${segment.id}` + (plan ? path`&plan=${plan}` : "")),
    refetchInterval: RENEW_MILLIS,
  });
  return (
    <>
      <h3>{streetName(segment.street)}</h3>
      <Loaded query={query}>
        {(card) => (
          <>
            <p className="quiet">{summaryOf(card)}</p>
            {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it. */}
            <ul className="blocks" tabIndex={0} aria-label="Blocks">
              {card.blocks
                .toSorted((one, other) => Number(other.segment === segment.id) - Number(one.segment === segment.id))
                .map((block) => (
                  <li key={block.segment} className={stateOf(block)}>
                    <b>
                      {block.segment === segment.id && "Here: "}
                      {block.between.length === 1
                        ? `At ${block.between[0]}`
                        : block.between.join(" to ") || "No cross street"}
                    </b>
                    {block.passes.map((pass) => (
                      <PassLine key={pass.name} pass={pass} zone={card.zone} onVehicle={onVehicle} />
                    ))}
                    {block.passes.length === 0 && (
                      <p>
                        {block.inProgram
                          ? "Not served yet, and not due in this plan."
                          : "It is no part of this program's work."}
                      </p>
                    )}
                  </li>
                ))}
            </ul>
          </>
        )}
      </Loaded>
    </>
  );
}

function PassLine({
  pass,
  zone,
  onVehicle,
}: {
  pass: CardPass;
  zone: string;
  onVehicle?(vehicle: string): void;
}): ReactNode {
  const [units] = useUnits();
  const visit = (verb: string, { time, vehicle }: { time: string; vehicle: string }): ReactNode => (
    <>
      {verb} {day(time, zone) === day(Date.now(), zone) ? clock(time, zone) : dayAndClock(time, zone)} by{" "}
      {onVehicle ? (
        <button type="button" className="link" onClick={() => onVehicle(vehicle)}>
          {vehicle}
        </button>
      ) : (
        vehicle
      )}
      .{" "}
    </>
  );
  return (
    <p>
      {pass.name && <span className="quiet">{capitalised(pass.name)}: </span>}
      {pass.served && visit("Served", pass.served)}
      {pass.due && visit("Due", pass.due)}
      {pass.whyNot && `Will not be served. ${units.inText(pass.whyNot)}`}
    </p>
  );
}
