/** One part of a long list. */
export interface Page<T> {
  items: T[];
  nextOffset?: number;
}

/** A request that failed. Its status is 0 when no answer came. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    detail: string,
  ) {
    super(detail.charAt(0).toUpperCase() + detail.slice(1));
  }

  /** Whether the same request would fail again. */
  get isFinal(): boolean {
    return this.status >= 400 && this.status < 500 && this.status !== 408 && this.status !== 429;
  }
}

/** A path whose values are encoded, so that a name stays one part of it. */
export function path(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw({ raw: parts }, ...values.map(encodeURIComponent));
}

/** Answers that were asked for before a page wanted them, by token and route. Each is used once, and only while it is fresh. */
const fetchedAhead = new Map<string, Promise<unknown>>();
const FRESH_MILLIS = 10_000;

/** The public API, as the holder of a token sees it, or as anyone does. */
export class Api {
  constructor(
    private readonly token?: string,
    private readonly onRevoked: () => void = () => {},
    private readonly timeoutMillis?: number,
  ) {}

  async get<T>(route: string): Promise<T> {
    const ahead = fetchedAhead.get(`${this.token} ${route}`);
    fetchedAhead.delete(`${this.token} ${route}`);
    const ask = async (): Promise<T> => (await this.request(route)).json();
    return ahead ? (ahead as Promise<T>).catch(ask) : ask();
  }

  fetchAhead<T>(route: string): Promise<T> {
    const answer = this.get<T>(route);
    answer.catch(() => {});
    fetchedAhead.set(`${this.token} ${route}`, answer);
    setTimeout(() => fetchedAhead.delete(`${this.token} ${route}`), FRESH_MILLIS);
    return answer;
  }

  /** Every item of a paged list. */
  async all<T>(route: string): Promise<T[]> {
    const items: T[] = [];
    for (let offset: number | undefined = 0; offset !== undefined; ) {
      const page: Page<T> = await this.get(`${route}${route.includes("?") ? "&" : "?"}limit=500&offset=${offset}`);
      items.push(...page.items);
      offset = page.nextOffset;
    }
    return items;
  }

  /** Text and files go as they are, and anything else as JSON. */
  async send<T = unknown>(method: "POST" | "PUT" | "DELETE", route: string, body?: unknown): Promise<T> {
    const raw = body === undefined || typeof body === "string" || body instanceof Blob;
    const response = await this.request(route, { method, body: raw ? body : JSON.stringify(body) });
    return response.status === 204 ? (undefined as T) : response.json();
  }

  async request(route: string, init: RequestInit & { headers?: Record<string, string> } = {}): Promise<Response> {
    const unreachable = new ApiError(0, "Arcfleet cannot be reached. Check the connection.");
    if (!navigator.onLine) throw unreachable;
    const response = await fetch(`/api/v1${route}`, {
      signal: this.timeoutMillis === undefined ? null : AbortSignal.timeout(this.timeoutMillis),
      ...init,
      headers: { ...init.headers, ...(this.token !== undefined && { Authorization: `Bearer ${this.token}` }) },
    }).catch(() => Promise.reject(unreachable));
    if (response.ok) return response;
    if (response.status === 401) this.onRevoked();
    const problem: { detail?: string } = await response.json().catch(() => ({}));
    throw new ApiError(response.status, problem.detail ?? `The service answered with the status ${response.status}.`);
  }
}
