import { useQuery } from "@tanstack/react-query";
import { Search } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useId, useMemo, useState } from "react";
import { path } from "../../api/client";
import type { HouseList, LonLat } from "../../api/schema";
import { boundsOf } from "../../geo/geometry";
import type { Segment, Streets } from "../../geo/streets";
import { useMap } from "../../map/MapView";
import { useSession } from "../Session";

const MOST_MATCHES = 8;

/** A street, or a house on one of its segments. */
export interface Found {
  name: string;
  segments: Segment[];
  at?: LonLat;
}

/** Finds a street by its name or a house by its address, and shows it. */
export function StreetSearch({ streets, onFound }: { streets: Streets; onFound?(found: Found): void }): ReactNode {
  const { api } = useSession();
  const map = useMap();
  const id = useId();
  const [typed, setTyped] = useState("");
  const [active, setActive] = useState(0);
  const open = typed.trim() !== "";
  const houses = useQuery({
    queryKey: ["addresses", streets.network, streets.version, typed],
    queryFn: () =>
      api.get<HouseList>(path`/networks/${streets.network}/addresses?version=${streets.version}&q=${typed}`),
    enabled: /\d/.test(typed) && /\p{L}/u.test(typed),
  });
  const matches = useMemo(
    (): Found[] =>
      [
        ...(open ? streets.search(typed) : []).map((name) => ({ name, segments: streets.named(name) })),
        ...(houses.data?.items ?? []).map(({ address, at, segment }) => ({
          name: address,
          at,
          segments: streets.withIds([segment]),
        })),
      ].slice(0, MOST_MATCHES),
    [streets, typed, open, houses.data],
  );

  const choose = (found: Found | undefined): void => {
    const bounds = boundsOf(found?.segments.map((segment) => segment.line) ?? []);
    if (!found || !bounds) return;
    map.fitBounds(bounds, { padding: 90, maxZoom: 16.5, duration: 500 });
    setTyped("");
    onFound?.(found);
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
        placeholder="Find a street or an address"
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
            key={`${street.name} ${street.at}`}
            id={`${id}-${index}`}
            type="button"
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onClick={() => choose(street)}
          >
            {street.name}
          </button>
        ))}
      </div>
      {open && matches.length === 0 && !houses.isFetching && (
        <p role="status">{houses.data ? "The map has no such street or house." : "No street has this name."}</p>
      )}
    </div>
  );
}
