import { useCallback, useEffect, useMemo, useState } from "react";
import { type Api, path } from "../../api/client";
import { cloudEvent } from "../../api/events";
import { Outbox, type Report } from "./outbox";

const FLUSH_MILLIS = 2000;

export interface Reports {
  waiting: number;
  refused: number;
  acknowledge(sequence: number): void;
  /** A request that may be made twice. */
  post(route: string, body?: object): void;
  /** Reports an event of the vehicle. With a delay, the result takes it back. */
  report(type: string, data: Record<string, unknown>, delayMillis?: number): () => void;
}

/** Everything that the driver's phone tells the service goes through the outbox, signal or none. */
export function useReports(api: Api, vehicle: string, connected: boolean): Reports {
  const [{ waiting, refused }, setCounts] = useState({ waiting: 0, refused: 0 });
  const outbox = useMemo(
    () =>
      new Outbox(vehicle, {
        events: (events) => api.send("POST", "/events", events),
        acknowledge: (sequence) => api.send("POST", path`/vehicles/${vehicle}/assignments/${sequence}/ack`),
        other: ({ route, body }) => api.send("POST", route, body),
      }),
    [api, vehicle],
  );
  const flush = useCallback(async () => {
    const sent = connected ? outbox.flush().catch(() => {}) : undefined;
    setCounts({ waiting: await outbox.size(), refused: outbox.refused });
    await sent;
  }, [outbox, connected]);

  useEffect(() => {
    void flush();
    const timer = setInterval(flush, FLUSH_MILLIS);
    return () => clearInterval(timer);
  }, [flush]);

  const add = (report: Report, delayMillis = 0): (() => void) => {
    const key = outbox.add(report, Date.now() + delayMillis);
    void key.then(flush);
    return () => void key.then((own) => outbox.takeBack(own));
  };
  return {
    waiting,
    refused,
    acknowledge: add,
    post: (route, body) => add({ route, body }),
    report: (type, data, delay) => add(cloudEvent(`/drive/${vehicle}`, `vehicle.${type}`, vehicle, data), delay),
  };
}
