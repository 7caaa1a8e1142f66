/** The state of a plan that is out. It is loaded once, and then kept up from the operators' stream. */
import { type UseQueryResult, useQuery, useQueryClient } from "@tanstack/react-query";
import { useEffect, useMemo, useRef, useState } from "react";
import { path } from "../../api/client";
import type { Condition } from "../../api/events";
import type { PlanProgress, VehicleProgress } from "../../api/schema";
import type { Changes } from "../changes";
import { useChange } from "../changes";
import { useRoutes } from "../plans/planQueries";
import type { SolvedPlan } from "../queries";
import { FOR_GOOD } from "../queries";
import type { Route } from "../routes/routes";
import { loadRoutes } from "../routes/routes";
import { useSession } from "../Session";

/** The stream brings positions, but not lateness or counts. */
const PROGRESS_MILLIS = 5000;
const REDRAW_MILLIS = 1000;

/** A closure may end by itself, with no event. */
const CONDITIONS_MILLIS = 60_000;

export function useProgress(plan: SolvedPlan): UseQueryResult<PlanProgress> {
  const { api } = useSession();
  const original = plan.original ?? plan.id;
  return useQuery({
    queryKey: ["progress", original],
    queryFn: () => api.get<PlanProgress>(`/plans/${original}/progress`),
    refetchInterval: PROGRESS_MILLIS,
  });
}

export function useConditions(network: string, family: "street-status" | "availability"): Condition[] | undefined {
  const { api } = useSession();
  return useQuery({
    queryKey: ["conditions", network, family],
    queryFn: () => api.all<Condition>(path`/conditions?network=${network}&family=${family}`),
    refetchInterval: CONDITIONS_MILLIS,
  }).data;
}

/** The vehicles with the newest of their positions. */
export function useVehicles(progress: PlanProgress | undefined): VehicleProgress[] {
  const heard = useRef(new Map<string, Changes["vehicle"]>());
  const [positions, setPositions] = useState(heard.current);
  useChange("vehicle", (position) => {
    heard.current = new Map(heard.current).set(position.vehicle, position);
  });
  useEffect(() => {
    const timer = setInterval(() => setPositions(heard.current), REDRAW_MILLIS);
    return () => clearInterval(timer);
  }, []);
  return useMemo(
    () =>
      (progress?.vehicles ?? []).map((vehicle) => {
        const position = positions.get(vehicle.vehicle);
        const isNewer =
          position?.assignment === vehicle.assignment &&
          !(Date.parse(position.reportedAt ?? "") < Date.parse(vehicle.reportedAt ?? ""));
        return isNewer ? { ...vehicle, ...position } : vehicle;
      }),
    [progress, positions],
  );
}

/**
 * Each vehicle's route. All are loaded once, from the version that was out when the page opened. After that, only a
 * vehicle with a new assignment has its route loaded.
 */
export function useLiveRoutes(plan: SolvedPlan, progress: PlanProgress | undefined): Map<string, Route> {
  const { api } = useSession();
  const queries = useQueryClient();
  const [opened] = useState(plan);
  const { data: first } = useRoutes(opened);
  const [renewed, setRenewed] = useState(new Map<string, Route>());
  const numbers = useRef(new Map<string, number>());

  useEffect(() => {
    if (!progress?.published) return;
    const { published, vehicles } = progress;
    const isAsOpened = numbers.current.size === 0 && published === opened.id;
    for (const { vehicle, assignment } of vehicles) {
      const known = isAsOpened || numbers.current.get(vehicle) === assignment;
      numbers.current.set(vehicle, assignment);
      if (known) continue;
      const queryFn = (): Promise<Route[]> => loadRoutes(api, path`/plans/${published}/lines?vehicle=${vehicle}`);
      queries.fetchQuery({ queryKey: ["route", published, vehicle], queryFn, ...FOR_GOOD }).then(
        ([route = { vehicle, steps: [], coarse: { service: [], deadhead: [] } }]) => {
          if (numbers.current.get(vehicle) === assignment) setRenewed((all) => new Map(all).set(vehicle, route));
        },
        () => numbers.current.set(vehicle, 0),
      );
    }
  }, [api, queries, opened, progress]);

  return useMemo(
    () => new Map([...(first ?? []).map((route) => [route.vehicle, route] as const), ...renewed]),
    [first, renewed],
  );
}

/** The steps that a vehicle has yet to drive. They are counted from the end, as a version may lack a route's beginning. */
export function stepsAhead(vehicle: VehicleProgress, routes: Map<string, Route>): Route["steps"] {
  const steps = routes.get(vehicle.vehicle)?.steps ?? [];
  return steps.slice(Math.max(0, steps.length - (vehicle.steps - (vehicle.step ?? 1) + 1)));
}

/** When each segment was last served, in seconds since 1970. The stream's news go into the same map. */
export function useCoverage(program: string): Map<string, number> {
  const { api } = useSession();
  const [times] = useState(new Map<string, number>());
  const { data, refetch } = useQuery({
    queryKey: ["coverage", program],
    queryFn: () => api.get<{ segments: Record<string, number> }>(path`/programs/${program}/coverage`),
    gcTime: 0,
    ...FOR_GOOD,
  });
  useChange("reset", () => void refetch());
  useChange("served", (change) => change.program === program && merge(times, change.segments));
  useEffect(() => merge(times, data?.segments ?? {}), [times, data]);
  return times;
}

function merge(times: Map<string, number>, news: Record<string, number>): void {
  for (const [segment, time] of Object.entries(news)) times.set(segment, Math.max(time, times.get(segment) ?? 0));
}

/** The time of day, unless the fleet's reports are ahead of it, as in a simulation. It takes two vehicles to move it on. */
export function fleetClock(now: number, vehicles: VehicleProgress[]): number {
  const reports = vehicles
    .flatMap(({ reportedAt }) => (reportedAt ? [Date.parse(reportedAt)] : []))
    .sort((one, other) => other - one);
  return Math.max(now, reports[vehicles.length > 1 ? 1 : 0] ?? 0);
}
