import { createStore, delMany, getMany, keys, set, type UseStore } from "idb-keyval";
import { ApiError } from "../../api/client";
import type { CloudEvent } from "../../api/events";
import { randomId } from "../../api/events";

const BATCH = 200;

/** Anything else that is posted to the API. */
export interface Posting {
  route: string;
  body?: object;
}

/** An event, the number of an assignment to acknowledge, or another request. */
export type Report = CloudEvent | number | Posting;

export interface Post {
  events(events: CloudEvent[]): Promise<unknown>;
  acknowledge(sequence: number): Promise<unknown>;
  other(posting: Posting): Promise<unknown>;
}

/**
 * Reports that wait for a signal, on the phone's disk. One is deleted only once the service has it. If the answer is
 * lost it goes again with the same id, which the service counts once.
 */
export class Outbox {
  /** How many reports the service would not take. */
  refused = 0;

  private readonly store: UseStore;
  private sending?: Promise<void>;
  private added = 0;

  constructor(
    name: string,
    private readonly post: Post,
  ) {
    this.store = createStore(`arcfleet-outbox-${name}`, "reports");
  }

  /** Keeps a report, to be sent from a time on. Gives the key under which it can be taken back until then. */
  async add(report: Report, due = Date.now()): Promise<IDBValidKey> {
    const key = [due, this.added++, randomId(4)];
    await set(key, report, this.store);
    return key;
  }

  takeBack(key: IDBValidKey): Promise<void> {
    return delMany([key], this.store);
  }

  async size(): Promise<number> {
    return (await keys(this.store)).length;
  }

  /** Sends all that is due, oldest first. It stops at a failure that may pass. */
  flush(): Promise<void> {
    this.sending ??= this.sendAll().finally(() => {
      this.sending = undefined;
    });
    return this.sending;
  }

  private async sendAll(): Promise<void> {
    const due = (await keys<[number, number, string]>(this.store)).filter(([time]) => time <= Date.now());
    for (let first = 0; first < due.length; first += BATCH) await this.send(due.slice(first, first + BATCH));
  }

  /** The service takes a batch whole or not at all, so one that it refuses is halved until the culprit is alone. */
  private async send(batch: IDBValidKey[]): Promise<void> {
    const reports = await getMany<Report | undefined>(batch, this.store);
    const events = reports.filter((report): report is CloudEvent => typeof report === "object" && !("route" in report));
    try {
      for (const report of reports) if (typeof report === "number") await this.post.acknowledge(report);
      if (events.length > 0) await this.post.events(events);
      for (const report of reports) if (typeof report === "object" && "route" in report) await this.post.other(report);
    } catch (error) {
      // After a 401 they are kept for the next sign-in.
      if (!(error instanceof ApiError && error.isFinal) || error.status === 401) throw error;
      if (batch.length > 1) {
        await this.send(batch.slice(0, batch.length >> 1));
        return this.send(batch.slice(batch.length >> 1));
      }
      this.refused++;
    }
    await delMany(batch, this.store);
  }
}
