import type { ReactNode } from "react";
import type { Manoeuvre } from "../../api/schema";

const AHEAD = "M24 43V7M13 18 24 7l11 11";
const PARK = "M15 43V7h12a10 10 0 0 1 0 21H15";
const RIGHT = "M11 43V26a8 8 0 0 1 8-8h22M31 8l10 10-10 10";
const SLIGHT_RIGHT = "M16 43V29L36 9M21 9h15v15";
const SHARP_RIGHT = "M12 43V8l27 27M39 20v15H24";

/** Each is drawn for a right turn, or for traffic that keeps right. */
const PATHS: Record<Manoeuvre, string> = {
  depart: AHEAD,
  straight: AHEAD,
  right: RIGHT,
  left: RIGHT,
  "slight-right": SLIGHT_RIGHT,
  "slight-left": SLIGHT_RIGHT,
  "keep-right": SLIGHT_RIGHT,
  "keep-left": SLIGHT_RIGHT,
  "sharp-right": SHARP_RIGHT,
  "sharp-left": SHARP_RIGHT,
  "u-turn": "M38 43V18a12 12 0 0 0-24 0v19M5 29l9 9 9-9",
  roundabout: "M24 44V35A14 14 0 1 0 10 21v5M4 21l6 7 7-7",
  stop: "M17 10v28M31 10v28",
  arrive: "M12 43V7h26l-6 9 6 9H12",
};

interface Props {
  manoeuvre: Manoeuvre;
  parks: boolean;
  /** 1 where traffic keeps right, and -1 where it keeps left. */
  side: number;
}

export function ManoeuvreIcon({ manoeuvre, parks, side }: Props): ReactNode {
  const mirrored = manoeuvre.endsWith("left") || (side < 0 && (manoeuvre === "u-turn" || manoeuvre === "roundabout"));
  return (
    <svg className="arrow" viewBox="0 0 48 48" aria-hidden="true">
      <path d={parks ? PARK : PATHS[manoeuvre]} transform={mirrored ? "matrix(-1 0 0 1 48 0)" : undefined} />
    </svg>
  );
}
