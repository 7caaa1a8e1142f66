import type { Feature } from "geojson";
import { type ReactNode, useMemo, useState } from "react";
import type { LonLat } from "../../api/schema";
import { bearing, metresBetween, middleOf } from "../../geo/geometry";
import { type Segment, type Streets, streetName } from "../../geo/streets";
import { lineFeature, pointFeature } from "../../map/Overlay";
import { Callout, Selected } from "../map/marks";
import { DialogButton } from "../parts/DialogButton";
import { toast } from "../parts/Toasts";
import { CLASSES } from "../programs/form/presets";
import type { Correcting } from "./corrections";

const COMPASS = ["north", "east", "south", "west"];
const NUMBERS = {
  lanes: "Lanes, both ways together",
  speed: "Speed, km/h",
  maxweight: "Weight limit, t",
  maxheight: "Height limit, m",
  maxwidth: "Width limit, m",
};

/** Those that take a second click. */
const NEXT_CLICKS = {
  ban: ["Ban a turn…", "Click the street that trucks may not turn into"],
  allow: ["Allow a turn…", "Click the street that trucks may turn into"],
  link: ["Draw a missing link…", "Click where the link ends"],
} as const;

interface Picked {
  at: LonLat;
  segment: Segment;
  next?: keyof typeof NEXT_CLICKS;
}

export interface StreetPicker {
  /** Whether the next click belongs to a correction that has begun. */
  isBusy: boolean;
  onPoint(at: LonLat, reach: number): void;
  shown: ReactNode;
}

function endsOf({ line }: Segment): LonLat[] {
  return [line[0], line.at(-1)].filter((end) => end !== undefined);
}

function nearestEnd(segment: Segment, place: LonLat): LonLat {
  return endsOf(segment).sort((one, other) => metresBetween(one, place) - metresBetween(other, place))[0] ?? place;
}

/** From a street into itself is a U-turn, at the end that was clicked. */
function turnBetween(from: Segment, to: Segment, clicked: LonLat, allowed: boolean): Feature | undefined {
  const [corner] = endsOf(from)
    .filter((end) => endsOf(to).some((other) => metresBetween(end, other) < 0.5))
    .sort((one, other) => metresBetween(one, clicked) - metresBetween(other, clicked));
  return corner && lineFeature([middleOf(from.line), corner, middleOf(to.line)], { kind: "turn", allowed });
}

/** Corrects the street that is clicked. */
export function useStreetPicker(streets: Streets | undefined, correcting: Correcting): StreetPicker {
  const [picked, setPicked] = useState<Picked>();
  const segments = useMemo(() => (picked ? [picked.segment] : []), [picked]);
  const send = (correction: Feature): void => {
    setPicked(undefined);
    correcting.mutate(correction);
  };
  const onPoint = (at: LonLat, reach: number): void => {
    const segment = streets?.nearest(at, reach);
    if (picked?.next === undefined) {
      setPicked(segment && { at, segment });
    } else if (picked.next === "link") {
      send(lineFeature([picked.at, at], { kind: "link" }));
    } else {
      const turn = segment && turnBetween(picked.segment, segment, at, picked.next === "allow");
      if (turn) send(turn);
      else toast("Click a street that meets the first one.", "bad");
    }
  };
  const shown = picked && (
    <>
      <Selected segments={segments} />
      {picked.next ? (
        <p className="map-note">
          {NEXT_CLICKS[picked.next][1]}
          <button type="button" className="link" onClick={() => setPicked(undefined)}>
            Cancel
          </button>
        </p>
      ) : (
        <Callout at={picked.at} onClose={() => setPicked(undefined)}>
          <Choices picked={picked} send={send} onNext={(next) => setPicked({ ...picked, next })} />
        </Callout>
      )}
    </>
  );
  return { isBusy: picked?.next !== undefined, onPoint, shown };
}

function Choices(props: {
  picked: Picked;
  send(correction: Feature): void;
  onNext(next: Picked["next"]): void;
}): ReactNode {
  const {
    picked: { at, segment },
    send,
  } = props;
  const [first = at, last = at] = endsOf(segment);
  const quarter = Math.round((bearing(first, last) + 360) / 90);
  const directions: [string, string, number][] = [
    ["Two-way", "both", 0],
    [`One-way ${COMPASS[quarter % 4]}`, "forward", 1],
    [`One-way ${COMPASS[(quarter + 2) % 4]}`, "backward", -1],
  ];
  const button = (label: string, onClick: () => void, pressed?: boolean): ReactNode => (
    <button key={label} type="button" className="small" aria-pressed={pressed} disabled={pressed} onClick={onClick}>
      {label}
    </button>
  );
  const change = async (form: FormData): Promise<void> => {
    const values = Object.fromEntries([...form].filter(([, value]) => value !== ""));
    if (Object.keys(values).length === 0) throw new Error("Fill in what is to change.");
    send(lineFeature(segment.line, { kind: "street", ...values }));
  };
  return (
    <>
      <h3>Correct {streetName(segment.street)}</h3>
      <div className="row wrap">
        {directions.map(([label, direction, oneWay]) =>
          button(
            label,
            () => send(lineFeature(segment.line, { kind: "direction", direction })),
            oneWay === segment.oneWay,
          ),
        )}
      </div>
      <div className="row wrap">
        {Object.entries(NEXT_CLICKS).map(([next, [label]]) =>
          button(label, () => props.onNext(next as Picked["next"])),
        )}
        <DialogButton
          className="small"
          label="Class, lanes, limits…"
          title={`Change ${streetName(segment.street)}`}
          action={{ label: "Change", run: change }}
        >
          <p className="quiet">What you leave empty stays as it is.</p>
          <div className="pairs">
            <label>
              Name
              <input name="name" placeholder={segment.street} />
            </label>
            <label>
              Class
              <select name="class">
                <option value="">As it is: {segment.roadClass}</option>
                {CLASSES.map((name) => (
                  <option key={name}>{name}</option>
                ))}
              </select>
            </label>
            {Object.entries(NUMBERS).map(([name, label]) => (
              <label key={name}>
                {label}
                <input name={name} type="number" min={0} step="any" />
              </label>
            ))}
          </div>
        </DialogButton>
        {button("Remove this block", () => send(lineFeature(segment.line, { kind: "remove" })))}
      </div>
      <p className="quiet">At the nearer end, trucks</p>
      <div className="row wrap">
        {[true, false].map((allowed) =>
          button(allowed ? "Can turn round" : "Cannot turn round", () =>
            send(pointFeature(nearestEnd(segment, at), { kind: "turnaround", allowed })),
          ),
        )}
      </div>
    </>
  );
}
