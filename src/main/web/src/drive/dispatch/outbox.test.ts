import "fake-indexeddb/auto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ApiError } from "../../api/client";
import { Outbox } from "./outbox";

let boxes = 0;

test("whatever fails, every valid report arrives, in order, and an invalid one holds up no other", async () => {
  const faults = fc.array(fc.constantFrom("fine", "no signal", "answer lost", "outage", "signed out"), {
    maxLength: 8,
  });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.integer({ min: 0, max: 9 }), { maxLength: 30 }), faults, async (kinds, script) => {
      const name = `truck-${boxes++}`;
      const taken = new Set();
      const left = [...script];
      const post = {
        events: async (events) => {
          const fault = left.shift();
          const status = { "no signal": 0, outage: 503, "signed out": 401 }[fault];
          if (status !== undefined) throw new ApiError(status, fault);
          if (events.some((event) => !event.valid)) throw new ApiError(400, "invalid");
          for (const { id } of events) taken.add(id);
          if (fault === "answer lost") throw new ApiError(0, fault);
        },
      };
      const events = kinds.map((kind, id) => ({ id, valid: kind > 0 }));
      const before = new Outbox(name, post);
      for (const event of events) await before.add(event);

      const reopened = new Outbox(name, post);
      for (let tries = 0; tries <= script.length; tries++) await reopened.flush().catch(() => {});

      expect([...taken]).toEqual(events.filter(({ valid }) => valid).map(({ id }) => id));
      expect(reopened.refused).toBe(events.length - taken.size);
      expect(await reopened.size()).toBe(0);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("a report that waits for Undo is not sent, and holds up no other", async () => {
  const sent = [];
  const outbox = new Outbox("undo", { acknowledge: async (sequence) => sent.push(sequence) });
  const held = await outbox.add(1, Date.now() + 60_000);
  await outbox.add(2);

  await Promise.all([outbox.flush(), outbox.flush()]);
  await outbox.takeBack(held);

  expect(sent).toEqual([2]);
  expect(await outbox.size()).toBe(0);
});
