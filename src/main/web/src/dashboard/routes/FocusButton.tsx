import type { ReactNode } from "react";

interface Props {
  vehicle: string;
  colours: Map<string, string>;
  focus?: string;
  onFocus(vehicle: string | undefined): void;
}

/** A route's colour and name. It brings the route to the front of the map, or lets it go again. */
export function FocusButton({ vehicle, colours, focus, onFocus }: Props): ReactNode {
  return (
    <button
      type="button"
      className="link"
      aria-pressed={vehicle === focus}
      onClick={() => onFocus(vehicle === focus ? undefined : vehicle)}
    >
      <i className="swatch" style={{ color: colours.get(vehicle) }} /> {vehicle}
    </button>
  );
}
