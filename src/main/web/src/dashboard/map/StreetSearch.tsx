import { Search } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useId, useMemo, useState } from "react";
import { boundsOf } from "../../geo/geometry";
import type { Streets } from "../../geo/streets";
import { useMap } from "../../map/MapView";

const MOST_MATCHES = 8;

/** Finds a street by its name, and shows it. */
export function StreetSearch({ streets, onStreet }: { streets: Streets; onStreet?(street: string): void }): ReactNode {
  const map = useMap();
  const id = useId();
  const [typed, setTyped] = useState("");
  const [active, setActive] = useState(0);
  const open = typed.trim() !== "";
  const matches = useMemo(() => (open ? streets.search(typed).slice(0, MOST_MATCHES) : []), [streets, typed, open]);

  const choose = (street: string | undefined): void => {
    const bounds = boundsOf(streets.named(street ?? "").map((segment) => segment.line));
    if (street === undefined || !bounds) return;
    map.fitBounds(bounds, { padding: 90, maxZoom: 16.5, duration: 500 });
    setTyped("");
    onStreet?.(street);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Enter") choose(matches[active]);
    else if (event.key === "Escape") setTyped("");
    else if (event.key === "ArrowDown") setActive(Math.min(matches.length - 1, active + 1));
    else if (event.key === "ArrowUp") setActive(Math.max(0, active - 1));
    else return;
    event.preventDefault();
  };

  return (
    <div className="street-search">
      <Search />
      <input
        role="combobox"
        aria-label="Find a street"
        placeholder="Find a street"
        autoComplete="off"
        aria-expanded={matches.length > 0}
        aria-controls={id}
        aria-activedescendant={matches.length > 0 ? `${id}-${active}` : undefined}
        value={typed}
        onKeyDown={onKeyDown}
        onChange={(event) => {
          setTyped(event.target.value);
          setActive(0);
        }}
      />
      <div id={id} role="listbox" aria-label="Streets" hidden={matches.length === 0}>
        {matches.map((street, index) => (
          <button
            key={street}
            id={`${id}-${index}`}
            type="button"
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onClick={() => choose(street)}
          >
            {street}
          </button>
        ))}
      </div>
      {open && matches.length === 0 && <p role="status">No street has this name.</p>}
    </div>
  );
}
