/** What the service has told the vehicle. It is kept on the phone, and renewed whenever there is a signal. */
import { get, set } from "idb-keyval";
import { useEffect, useState } from "react";
import type { Page } from "../../api/client";
import { type Api, path } from "../../api/client";
import type { Assignment, Notice, RoadRules, StreetsView, Vehicle } from "../../api/schema";
import { follow } from "../../api/stream";
import { Streets } from "../../geo/streets";

/** The next route may begin with no notice, and a failed request is made again. */
const RECHECK_MILLIS = 15_000;

/** A slow connection makes a right clock look this far off. */
const CLOCK_NOISE_MILLIS = 30_000;

/** A street may be closed with no change to this vehicle's route. */
const CLOSURES_MILLIS = 5 * 60_000;

export interface Orders {
  lastSequence: number;
  assignment?: Assignment;
  /** The route that the phone had before that one. */
  previous?: Assignment;
  /** The latest notices. */
  notices?: Notice[];
  /** What to add to the phone's clock to get the service's. */
  clockError?: number;
  /** Of the route's directions. */
  language?: string;
}

export function useDispatch(api: Api, vehicle: string, language: string): { orders?: Orders; connected: boolean } {
  const [orders, setOrders] = useState<Orders>();
  const [connected, setConnected] = useState(navigator.onLine);

  useEffect(() => {
    const key = `orders.${vehicle}`;
    let held: Orders | undefined;
    let waiting = false;
    let wanted = true;
    let line = get<Orders>(key).then(
      (kept) => {
        held = kept;
        setOrders(kept);
      },
      () => {},
    );

    async function renew(): Promise<void> {
      waiting = false;
      const asked = Date.now();
      const { lastSequence, assignment: notice, serviceTime } = await api.get<Vehicle>(path`/vehicles/${vehicle}`);
      const error = serviceTime === undefined ? 0 : Date.parse(serviceTime) - asked;
      const isNews = Math.abs(error - (held?.clockError ?? 0)) > CLOCK_NOISE_MILLIS;
      const clockError = isNews ? (Math.abs(error) > CLOCK_NOISE_MILLIS ? error : 0) : held?.clockError;
      const own = held?.assignment;
      const same = own?.sequence === notice?.sequence && own?.plan === notice?.plan;
      const isWorded = (held?.language ?? "en") === language;
      if (same && isWorded && held?.lastSequence === lastSequence && held.notices && !isNews) return;
      const assignment =
        same && isWorded
          ? own
          : notice &&
            (await api.get<Assignment>(path`/vehicles/${vehicle}/assignments/${notice.sequence}?language=${language}`));
      const { items: notices } = await api.get<Page<Notice>>(path`/vehicles/${vehicle}/assignments`);
      held = { lastSequence, assignment, previous: same ? held?.previous : own, notices, clockError, language };
      if (!wanted) return;
      setOrders(held);
      await set(key, held);
    }

    // One renewal follows another, so that an old answer never replaces a newer one.
    const renewSoon = (): void => {
      if (!waiting) line = line.then(renew).catch(() => {});
      waiting = true;
    };
    const timer = setInterval(renewSoon, RECHECK_MILLIS);
    const stop = follow(api, path`/vehicles/${vehicle}/assignments/stream`, {
      onEvent: renewSoon,
      onConnection: setConnected,
    });
    renewSoon();
    return () => {
      wanted = false;
      clearInterval(timer);
      stop();
    };
  }, [api, vehicle, language]);

  return { orders, connected };
}

/** The network of a route. The phone keeps the last one. Guidance does not wait for it. */
export function useStreets(api: Api, route: Assignment | undefined): Streets | undefined {
  const [streets, setStreets] = useState<Streets>();
  const address = route && path`/networks/${route.network}/streets?version=${route.networkVersion ?? ""}`;
  useEffect(() => {
    if (address === undefined) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let wanted = true;
    const load = async (): Promise<void> => {
      try {
        // With a signal, the browser asks only whether its own copy still holds.
        const answer = await (await api.request(address, { signal: null })).json();
        if (wanted) setStreets(new Streets(answer));
        await set("streets", { address, answer });
      } catch {
        if (wanted) timer = setTimeout(load, RECHECK_MILLIS);
      }
    };
    void get<{ address: string; answer: StreetsView }>("streets")
      .then((kept) => wanted && kept?.address === address && setStreets(new Streets(kept.answer)))
      .then(load, load);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [api, address]);
  return streets;
}

/** Where the vehicle may not go. The phone keeps the last answer, for as long as the network is the same. */
export function useRoadRules(api: Api, route: Assignment): RoadRules | undefined {
  const [kept, keep] = useState<{ network: string; rules: RoadRules }>();
  const network = `${route.vehicle} ${route.network} ${route.networkVersion}`;
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let wanted = true;
    const load = async (): Promise<void> => {
      const rules = await api.get<RoadRules>(path`/vehicles/${route.vehicle}/road-rules`).catch(() => undefined);
      if (!wanted) return;
      timer = setTimeout(load, rules ? CLOSURES_MILLIS : RECHECK_MILLIS);
      if (!rules) return;
      keep({ network, rules });
      await set("road rules", { network, rules });
    };
    void get("road rules").then(keep).then(load, load);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [api, route, network]);
  return kept?.network === network ? kept.rules : undefined;
}
