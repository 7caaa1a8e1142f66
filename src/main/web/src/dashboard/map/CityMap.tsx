import { useQuery } from "@tanstack/react-query";
import { type MapOptions, NavigationControl, ScaleControl, type StyleSpecification } from "maplibre-gl";
import type { ComponentProps } from "react";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import type { LonLat } from "../../api/schema";
import { useUnits } from "../../common/units";
import type { Bounds } from "../../geo/geometry";
import { boundsOf, metresBetween } from "../../geo/geometry";
import type { Streets } from "../../geo/streets";
import { BaseMap, type Theme } from "../../map/BaseMap";
import { MapView, useMap } from "../../map/MapView";
import { Poster } from "../../map/Poster";

import { Spinner } from "../parts/states";
import { FOR_GOOD, useSettings } from "../queries";
import { type Found, StreetSearch } from "./StreetSearch";

export const DAY: Theme = {
  background: "#f6f7f8",
  minor: "#d5dae0",
  major: "#98a4b1",
  text: "#39444f",
  textSize: 11.5,
};
const FIT = { padding: 48, maxZoom: 16.5 };
const REACH_PIXELS = 14;
const STYLE_TIMEOUT_MILLIS = 5000;

interface Props {
  streets: Streets;
  /** The map moves whenever this is another array. Without it, it begins with the whole network. */
  view?: Bounds;
  /** Whether most streets are drawn over. */
  covered?: boolean;
  /** On a page that scrolls, the wheel zooms only with Ctrl held. */
  inPage?: boolean;

  /** A click, or Enter for the middle of the map. Anything within reach may be meant. */
  onPoint?(place: LonLat, reachMetres: number): void;
  /** A drag with Shift held. */
  onBox?(box: Bounds): void;
  /** A street or a house was found in the search box. */
  onFound?(found: Found): void;
  /** The layers of a whole city, with a way to paint them before they are ready. The network is then one of them. */
  poster?: ComponentProps<typeof Poster>;
  children?: ReactNode;
}

/** The dashboard's map of a network, with zoom, scale and search. */
export function CityMap(props: Props): ReactNode {
  const { streets, view, onFound, poster, children } = props;
  const base = useBaseStyle();
  const [firstView] = useState(() => view ?? streets.bounds());
  const onBox = useRef(props.onBox);
  onBox.current = props.onBox;
  if (base.isPending) return <Spinner />;
  const network = <BaseMap streets={streets} theme={DAY} beneath={props.covered} />;
  const options: Partial<MapOptions> = {
    bounds: firstView,
    fitBoundsOptions: FIT,
    cooperativeGestures: props.inPage ?? false,
    dragRotate: false,
    doubleClickZoom: false,
    maxPitch: 0,
    maxZoom: 19,
    attributionControl: { compact: false, customAttribution: streets.credit },
    boxZoom: {
      boxZoomEnd: (map, from, to) => {
        const box = boundsOf([[map.unproject(from).toArray(), map.unproject(to).toArray()]]);
        if (box && onBox.current) onBox.current(box);
        else if (box) map.fitBounds(box);
      },
    },
  };
  return (
    <MapView label="Map" background={DAY.background} baseStyle={base.data ?? undefined} options={options}>
      {poster && !base.data ? (
        <Poster {...poster}>
          {network}
          {poster.children}
        </Poster>
      ) : (
        <>
          {network}
          {poster?.children}
        </>
      )}
      <Controls view={view} onPoint={props.onPoint} />
      <StreetSearch streets={streets} onFound={onFound} />
      {base.error && <p className="map-note">The background map could not be loaded.</p>}
      {children}
    </MapView>
  );
}

/** The style that the service is configured with, or null. */
function useBaseStyle(): { isPending: boolean; data?: StyleSpecification | null; error: Error | null } {
  const settings = useSettings();
  const url = settings.data?.mapStyle;
  return useQuery({
    queryKey: ["map style", url],
    queryFn: async (): Promise<StyleSpecification | null> => {
      if (url === undefined) return null;
      const style = await (await fetch(url, { signal: AbortSignal.timeout(STYLE_TIMEOUT_MILLIS) })).json();
      if (style.version !== 8) throw new Error("This is no map style.");
      return style;
    },
    enabled: !settings.isPending,
    retry: false,
    refetchOnWindowFocus: false,
    ...FOR_GOOD,
  });
}

function Controls({ view, onPoint }: Pick<Props, "view" | "onPoint">): ReactNode {
  const map = useMap();
  const [units] = useUnits();
  const shown = useRef(view);

  useEffect(() => {
    const controls = [
      [new NavigationControl({ showCompass: false }), "top-right"],
      [new ScaleControl({ unit: units.name === "km" ? "metric" : "imperial" }), "bottom-right"],
    ] as const;
    for (const [control, corner] of controls) map.addControl(control, corner);
    return () => {
      for (const [control] of controls) map.removeControl(control);
    };
  }, [map, units]);

  useEffect(() => {
    if (view && view !== shown.current) map.fitBounds(view, { ...FIT, duration: 500 });
    shown.current = view;
  }, [map, view]);

  const point = useEffectEvent(({ x, y }: { x: number; y: number }) => {
    const place = map.unproject([x, y]).toArray();
    onPoint?.(place, metresBetween(place, map.unproject([x + REACH_PIXELS, y]).toArray()));
  });

  useEffect(() => {
    map.keyboard.disableRotation();
    map.touchZoomRotate.disableRotation();
    const clicks = map.on("click", (event) => point(event.point));
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      point(map.project(map.getCenter()));
    };
    const canvas = map.getCanvas();
    canvas.addEventListener("keydown", onKey);
    return () => {
      clicks.unsubscribe();
      canvas.removeEventListener("keydown", onKey);
    };
  }, [map]);

  return (
    onPoint && (
      <div className="crosshair" aria-hidden>
        <span>Arrow keys move the map. Enter picks the middle.</span>
      </div>
    )
  );
}
