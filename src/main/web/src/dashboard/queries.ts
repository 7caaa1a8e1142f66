/** What several pages read from the API. */

import {
  type InfiniteData,
  type UseInfiniteQueryResult,
  type UseQueryResult,
  useInfiniteQuery,
  useQuery,
} from "@tanstack/react-query";
import type { Page } from "../api/client";
import { path } from "../api/client";
import type { Network, NetworkSummary, Plan, Program, Settings, StreetsView } from "../api/schema";
import { Streets } from "../geo/streets";
import { whilePending } from "./runs/pending";
import { useSession } from "./Session";

export type SolvedPlan = Plan & Required<Pick<Plan, "figures" | "networkVersion">>;

/** For large answers that never change. */
export const FOR_GOOD = { staleTime: Infinity, structuralSharing: false } as const;

const ROWS_A_PAGE = 50;

export function isSolved(plan: Plan): plan is SolvedPlan {
  return plan.figures !== undefined;
}

export function useSettings(): UseQueryResult<Settings> {
  const { api } = useSession();
  return useQuery({ queryKey: ["settings"], queryFn: () => api.get<Settings>("/settings"), ...FOR_GOOD });
}

export function useNetworks(): UseQueryResult<NetworkSummary[]> {
  const { api } = useSession();
  return useQuery({ queryKey: ["networks"], queryFn: () => api.all<NetworkSummary>("/networks") });
}

export function useNetwork(name: string, enabled = true): UseQueryResult<Network> {
  const { api } = useSession();
  return useQuery({ queryKey: ["networks", name], queryFn: () => api.get<Network>(path`/networks/${name}`), enabled });
}

/** With keepsLast, the version before stays on show while another is loaded. */
export function useStreets(network: string, version: number, keepsLast = false): UseQueryResult<Streets> {
  const { api } = useSession();
  const route = path`/networks/${network}/streets?version=${version}`;
  return useQuery({
    queryKey: ["streets", network, version],
    queryFn: async () => new Streets(await api.get<StreetsView>(route)),
    placeholderData: (last) => (keepsLast ? last : undefined),
    ...FOR_GOOD,
  });
}

export function usePrograms(): UseQueryResult<Program[]> {
  const { api } = useSession();
  return useQuery({ queryKey: ["programs"], queryFn: () => api.all<Program>("/programs") });
}

export function usePlan(id: string | undefined): UseQueryResult<Plan> {
  const { api } = useSession();
  return useQuery({
    queryKey: ["plan", id],
    queryFn: () => api.get<Plan>(path`/plans/${id ?? ""}`),
    enabled: id !== undefined,
    refetchInterval: whilePending,
  });
}

/** The latest plans that a query selects, newest first. */
export function usePlans(query: string, enabled = true): UseQueryResult<SolvedPlan[]> {
  const { api } = useSession();
  return useQuery({
    queryKey: ["plans", query],
    queryFn: async () => (await api.get<Page<Plan>>(`/plans?${query}`)).items.filter(isSolved),
    enabled,
  });
}

/** A list that grows by a page on request. */
export function usePaged<T>(key: string, route: string): UseInfiniteQueryResult<T[]> {
  const { api } = useSession();
  return useInfiniteQuery({
    queryKey: [key, "paged", route],
    queryFn: ({ pageParam }) =>
      api.get<Page<T>>(`${route}${route.includes("?") ? "&" : "?"}limit=${ROWS_A_PAGE}&offset=${pageParam}`),
    initialPageParam: 0,
    getNextPageParam: (page) => page.nextOffset,
    select: (data: InfiniteData<Page<T>>) => data.pages.flatMap((page) => page.items),
  });
}

/** The page of the furthest thing that exists, from a network to a published plan. */
export function useFirstPage(): UseQueryResult<string> {
  const { api } = useSession();
  const lists = { "/live": "/plans?status=published&", "/plans": "/plans?", "/programs": "/programs?" };
  return useQuery({
    queryKey: ["plans", "first page"],
    queryFn: async () => {
      for (const [page, list] of Object.entries(lists)) {
        if ((await api.get<Page<unknown>>(`${list}limit=1`)).items.length > 0) return page;
      }
      return "/networks";
    },
    gcTime: 0,
  });
}
