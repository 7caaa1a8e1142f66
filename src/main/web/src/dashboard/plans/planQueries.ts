/** A plan's content. It is loaded once, and again only if publishing has brought the draft up to date. */

import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { FeatureCollection, LineString, Point } from "geojson";
import type { Edits, LonLat } from "../../api/schema";
import type { SolvedPlan } from "../queries";
import { FOR_GOOD } from "../queries";
import { loadRoutes, type Route } from "../routes/routes";
import { useSession } from "../Session";

/** The properties of a feature in unserved.geojson. */
export interface Unserved {
  segment: string;
  street: string;
  priority: number;
  cause: string;
  reason: string;
}

export type UnservedLine = Unserved & { line: LonLat[] };

function contentKey(plan: SolvedPlan | undefined): unknown[] {
  return [plan?.id, plan?.figures.cost, plan?.figures.unservedTasks];
}

export function useRoutes(plan: SolvedPlan | undefined): UseQueryResult<Route[]> {
  const { api } = useSession();
  return useQuery({
    queryKey: ["routes", ...contentKey(plan)],
    queryFn: () => loadRoutes(api, `/plans/${plan?.id}/lines`),
    enabled: plan !== undefined,
    ...FOR_GOOD,
  });
}

export function useUnserved(plan: SolvedPlan): UseQueryResult<UnservedLine[]> {
  const { api } = useSession();
  return useQuery({
    queryKey: ["unserved", ...contentKey(plan)],
    queryFn: async () => {
      const file = await api.get<FeatureCollection<LineString | Point, Unserved>>(`/plans/${plan.id}/unserved.geojson`);
      return file.features.map(({ properties, geometry }) => ({
        ...properties,
        line: (geometry.type === "Point" ? [geometry.coordinates] : geometry.coordinates) as LonLat[],
      }));
    },
    ...FOR_GOOD,
  });
}

export function useEdits(plan: SolvedPlan): UseQueryResult<Edits> {
  const { api } = useSession();
  return useQuery({
    queryKey: ["edits", plan.id, plan.status],
    queryFn: () => api.get<Edits>(`/plans/${plan.id}/edits`),
  });
}
