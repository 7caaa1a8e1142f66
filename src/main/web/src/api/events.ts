import type { ConditionView, EventView } from "./schema";

/** The envelope of the events in docs/asyncapi.json. The API's own description has an event as any object. */
export interface CloudEvent {
  specversion: "1.0";
  id: string;
  source: string;
  type: string;
  subject: string;
  time: string;
  data?: Record<string, unknown>;
}

export type Condition = Omit<ConditionView, "event"> & { event: CloudEvent };
export type EventOutcome = Omit<EventView, "event"> & { event?: CloudEvent };

/** Not randomUUID, which a page has only over HTTPS. */
export function randomId(bytes = 16): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(bytes)), (byte) => byte.toString(16).padStart(2, "0")).join(
    "",
  );
}

/** The type is given without "arcfleet.". */
export function cloudEvent(
  source: string,
  type: string,
  subject: string,
  data: Record<string, unknown> = {},
  time = Date.now(),
): CloudEvent {
  return {
    specversion: "1.0",
    id: randomId(),
    source,
    type: `arcfleet.${type}`,
    subject,
    time: new Date(time).toISOString(),
    data,
  };
}

/** Ends what an event began. It is dated after that one, even if its sender's clock is ahead of ours. */
export function ending(begun: CloudEvent, type: string): CloudEvent {
  return cloudEvent(begun.source, type, begun.subject, {}, Math.max(Date.now(), Date.parse(begun.time) + 1));
}
