import type { Feature, GeoJsonProperties } from "geojson";
import type {
  CircleLayerSpecification,
  ExpressionSpecification,
  GeoJSONSource,
  LayerSpecification,
  LineLayerSpecification,
  SymbolLayerSpecification,
} from "maplibre-gl";
import { type ReactNode, useEffect, useEffectEvent } from "react";
import type { LonLat } from "../api/schema";
import { type SLOTS, useMap } from "./MapView";

type Drawn<T> = Omit<T, "id" | "source"> & { slot: (typeof SLOTS)[number] };
export type Layer = Drawn<LineLayerSpecification> | Drawn<SymbolLayerSpecification> | Drawn<CircleLayerSpecification>;

/** With no glyph server, these are CSS font families, and the first one's name gives the weight. */
export const FONT = ["Inter Variable"];
export const BOLD_FONT = ["Inter SemiBold", "Inter Variable"];

export const ROUND = { "line-cap": "round", "line-join": "round" } as const;

export function lineFeature(coordinates: LonLat[], properties: GeoJsonProperties = {}): Feature {
  return { type: "Feature", properties, geometry: { type: "LineString", coordinates } };
}

export function linesFeature(coordinates: LonLat[][], properties: GeoJsonProperties = {}): Feature {
  return { type: "Feature", properties, geometry: { type: "MultiLineString", coordinates } };
}

export function pointFeature(coordinates: LonLat, properties: GeoJsonProperties = {}): Feature {
  return { type: "Feature", properties, geometry: { type: "Point", coordinates } };
}

type Size = number | ExpressionSpecification;

/** A size in pixels for a view of a city, of a district and of a block. */
export function byZoom(city: Size, district: Size, block: Size): ExpressionSpecification {
  return ["interpolate", ["exponential", 1.3], ["zoom"], 11, city, 14, district, 17.5, block];
}

interface Props {
  id: string;
  /** They are drawn again whenever this is another array. */
  features: Feature[];
  /** Only their paint may change. */
  layers: Layer[];
  attribution?: string;
}

/** Features on the map, and the layers that draw them. With no feature it costs nothing. */
export function Overlay(props: Props): ReactNode {
  return props.features.length > 0 && <Source {...props} />;
}

function Source({ id, features, layers, attribution = "" }: Props): null {
  const map = useMap();
  const firstLayers = useEffectEvent(() => layers);

  useEffect(() => {
    map.addSource(id, {
      type: "geojson",
      data: { type: "FeatureCollection", features: [] },
      buffer: 32,
      tolerance: 0.6,
      attribution,
    });
    const added = firstLayers().map(({ slot, ...layer }, index) => {
      map.addLayer({ ...layer, id: `${id}-${index}`, source: id } as LayerSpecification, `slot-${slot}`);
      return `${id}-${index}`;
    });
    return () => {
      for (const layer of added) map.removeLayer(layer);
      map.removeSource(id);
    };
  }, [map, id, attribution]);

  useEffect(() => {
    void map.getSource<GeoJSONSource>(id)?.setData({ type: "FeatureCollection", features });
  }, [map, id, features]);

  useEffect(() => {
    layers.forEach((layer, index) => {
      for (const [name, value] of Object.entries(layer.paint ?? {})) {
        map.setPaintProperty(`${id}-${index}`, name as Parameters<typeof map.setPaintProperty>[1], value);
      }
    });
  }, [map, id, layers]);

  return null;
}
