import { type ReactNode, useMemo } from "react";
import { useWasClose } from "../../map/useWasClose";
import { RouteLayers, routeFeatures } from "./RouteLayers";
import { drawingOf, type Route } from "./routes";

interface Props {
  slot: "lines" | "focus";
  routes: Route[];
  colours: Map<string, string>;
  side: number;
  opacity?: number;
}

/** Routes in their colours: coarse, until the map has been close enough to show each step. */
export function ColouredRoutes({ routes, colours, ...look }: Props): ReactNode {
  const close = useWasClose();
  const features = useMemo(
    () =>
      routes.flatMap((route) =>
        routeFeatures(close ? drawingOf(route.steps) : route.coarse, colours.get(route.vehicle)),
      ),
    [routes, colours, close],
  );
  return <RouteLayers features={features} {...look} />;
}
