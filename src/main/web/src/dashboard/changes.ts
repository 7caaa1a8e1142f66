import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useState } from "react";
import type { Acknowledgement, Notice, Plan, VehicleProgress } from "../api/schema";
import { follow } from "../api/stream";
import { useSession } from "./Session";

/** The operators' stream, by the name of the event. */
export interface Changes {
  reset: object;
  plan: Pick<Plan, "id" | "program" | "status" | "original">;
  assignment: Notice;
  acknowledgement: Pick<Acknowledgement, "vehicle" | "sequence">;
  vehicle: Pick<VehicleProgress, "vehicle" | "assignment" | "reportedAt" | "step" | "lon" | "lat" | "heading">;
  served: { program: string; segments: Record<string, number> };
  event: { type?: string };
}

/** The queries that each kind of change outdates, by the first part of their keys. None of them holds routes. */
const OUTDATES: Record<string, string[]> = {
  reset: ["plan", "plans", "storms", "progress", "conditions", "events"],
  plan: ["plan", "plans", "storms", "progress"],
  assignment: ["progress"],
  acknowledgement: ["progress"],
  event: ["events", "conditions", "progress"],
};

/** A burst of changes makes one request. */
const GATHER_MILLIS = 400;

const changes = new EventTarget();

/** Follows the operators' stream, and tells whether it is open. The dashboard calls this once. */
export function useChangeStream(): boolean {
  const { api } = useSession();
  const queries = useQueryClient();
  const [connected, setConnected] = useState(true);
  useEffect(() => {
    const outdated = new Set<string>();
    const timer = setInterval(() => {
      for (const key of outdated) {
        // An answer that is on its way may be older than the change.
        if (queries.isFetching({ queryKey: [key] }) > 0) continue;
        outdated.delete(key);
        void queries.invalidateQueries({ queryKey: [key] });
      }
    }, GATHER_MILLIS);
    const stop = follow(api, "/changes/stream", {
      onConnection: setConnected,
      onEvent: (name, detail) => {
        for (const key of OUTDATES[name] ?? []) outdated.add(key);
        changes.dispatchEvent(new CustomEvent(name, { detail }));
      },
    });
    return () => {
      clearInterval(timer);
      stop();
    };
  }, [api, queries]);
  return connected;
}

export function useChange<Name extends keyof Changes>(name: Name, handle: (change: Changes[Name]) => void): void {
  const onChange = useEffectEvent(handle);
  useEffect(() => {
    const listener = (event: Event): void => onChange((event as CustomEvent<Changes[Name]>).detail);
    changes.addEventListener(name, listener);
    return () => changes.removeEventListener(name, listener);
  }, [name]);
}
