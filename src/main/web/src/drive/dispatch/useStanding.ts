import { useEffect, useState } from "react";
import { type Api, path } from "../../api/client";
import type { Assignment, VehiclePosition } from "../../api/schema";
import { useStored } from "../../common/stored";
import { useNow } from "../../common/useNow";
import { type Held, type Standing, standingOf } from "./standing";
import type { Orders } from "./useDispatch";

const CLOCK_MILLIS = 15_000;
const TRACKER_MILLIS = 2000;

interface Inputs {
  api: Api;
  vehicle: string;
  orders?: Orders;
  followsTracker: boolean;
  acknowledge(sequence: number): void;
}

const heldOf = ({ sequence, end, original }: Assignment): Held => ({ sequence, end, original });

/** Where the driver stands, with his answers: yes to what the screen offers or tells, and the end of the route. */
export function useStanding(inputs: Inputs): { standing: Standing; accept(): void; end(): void } {
  const { api, vehicle, orders, followsTracker, acknowledge } = inputs;
  const [accepted, setAccepted] = useStored<Held>(`drive.accepted.${vehicle}`);
  const [offered, setOffered] = useStored<Held>(`drive.offered.${vehicle}`);
  const [ended, setEnded] = useStored<string>(`drive.ended.${vehicle}`);
  const [seenWithdrawal, setSeenWithdrawal] = useStored<number>(`drive.withdrawal.${vehicle}`);
  const now = useNow(CLOCK_MILLIS) + (orders?.clockError ?? 0);
  const route = orders?.assignment;
  const memory = {
    accepted,
    offered,
    seenWithdrawal,
    ended: ended === undefined ? undefined : Number.parseInt(ended, 10),
  };
  const standing = standingOf(memory, route, orders?.notices ?? [], now);

  // With a tracker in the truck there is nothing to start: the route begins when it is due, or when the truck is on it.
  const isReported = useIsReported(api, followsTracker && standing.kind === "later" ? route : undefined);
  const isDue = standing.kind === "due" || isReported;
  useEffect(() => {
    if (route && isDue) (followsTracker ? setAccepted : setOffered)(heldOf(route));
  }, [followsTracker, route, isDue, setAccepted, setOffered]);

  const accept = (): void => {
    if (standing.kind === "withdrawn") {
      setSeenWithdrawal(standing.sequence);
      acknowledge(standing.sequence);
    } else if (route) {
      setAccepted(heldOf(route));
      setOffered(undefined);
      setEnded(undefined);
      acknowledge(route.sequence);
    }
  };
  return { standing, accept, end: () => setEnded(String(route?.sequence)) };
}

/** Whether the vehicle has reported on a route. */
function useIsReported(api: Api, route: Assignment | undefined): boolean {
  const [reported, setReported] = useState<number>();
  useEffect(() => {
    if (!route) return;
    const ask = (): unknown =>
      api.get<VehiclePosition>(path`/vehicles/${route.vehicle}/position`).then(
        ({ assignment }) => setReported(assignment),
        () => {},
      );
    ask();
    const timer = setInterval(ask, TRACKER_MILLIS);
    return () => clearInterval(timer);
  }, [api, route]);
  return route !== undefined && reported === route.sequence;
}
