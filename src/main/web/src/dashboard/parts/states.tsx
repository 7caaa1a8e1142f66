import type { UseInfiniteQueryResult } from "@tanstack/react-query";
import { CircleAlert, Info, LoaderCircle, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { inWords } from "./inWords";

export function Spinner({ children = "Loading…" }: { children?: ReactNode }): ReactNode {
  return (
    <p className="loading" role="status">
      <LoaderCircle className="spin" /> {children}
    </p>
  );
}

/** An empty list or a dead end, with what to do about it. */
export function Message({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="message">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function Note({ tone, children }: { tone: "info" | "warn" | "bad"; children: ReactNode }): ReactNode {
  const Icon = { info: Info, warn: TriangleAlert, bad: CircleAlert }[tone];
  return (
    <div className={`note ${tone}`} role={tone === "bad" ? "alert" : undefined}>
      <Icon />
      <div>{children}</div>
    </div>
  );
}

export interface Query<T> {
  data: T | undefined;
  error: Error | null;
  refetch(): unknown;
}

/** What a query has brought, even if a later try has failed; otherwise its error, or a spinner. */
export function Loaded<T>({ query, children }: { query: Query<T>; children(data: T): ReactNode }): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (!query.error) return <Spinner />;
  return (
    <Message title="This could not be loaded">
      <p role="alert">{inWords(query.error.message)}</p>
      <button type="button" onClick={() => query.refetch()}>
        Try again
      </button>
    </Message>
  );
}

export function MoreButton({ query }: { query: UseInfiniteQueryResult<unknown> }): ReactNode {
  return (
    query.hasNextPage && (
      <button type="button" className="more" disabled={query.isFetchingNextPage} onClick={() => query.fetchNextPage()}>
        Show older ones
      </button>
    )
  );
}
