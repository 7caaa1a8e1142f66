import { createParser } from "eventsource-parser";
import type { Api } from "./client";

const RETRY_MILLIS = 2000;

/** The service sends a heartbeat every 15 seconds. A dead connection often gives no other sign. */
const SILENCE_MILLIS = 40_000;

export interface Listener {
  onEvent(name: string, data: unknown): void;
  onConnection(open: boolean): void;
}

/** Follows server-sent events, resuming after each break, until the result is called. EventSource cannot send a token. */
export function follow(api: Api, route: string, listener: Listener): () => void {
  let stopped = false;
  let lastId: string | undefined;
  let connection = new AbortController();
  let watchdog: ReturnType<typeof setTimeout> | undefined;
  const hangUp = (): void => connection.abort();
  const stillThere = (): void => {
    clearTimeout(watchdog);
    watchdog = setTimeout(hangUp, SILENCE_MILLIS);
  };

  async function read(): Promise<void> {
    connection = new AbortController();
    stillThere();
    const headers: Record<string, string> = lastId === undefined ? {} : { "Last-Event-ID": lastId };
    const response = await api.request(route, { headers, signal: connection.signal, cache: "no-store" });
    const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
    const parser = createParser({
      onEvent: (event) => {
        lastId = event.id ?? lastId;
        if (event.data !== "") listener.onEvent(event.event ?? "", JSON.parse(event.data));
      },
    });
    listener.onConnection(true);
    for (let chunk = await reader?.read(); chunk?.value !== undefined; chunk = await reader?.read()) {
      stillThere();
      parser.feed(chunk.value);
    }
  }

  async function keepReading(): Promise<void> {
    while (!stopped) {
      await read().catch(hangUp);
      if (!stopped) listener.onConnection(false);
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLIS));
    }
  }

  window.addEventListener("offline", hangUp);
  void keepReading();
  return () => {
    stopped = true;
    clearTimeout(watchdog);
    window.removeEventListener("offline", hangUp);
    hangUp();
  };
}
