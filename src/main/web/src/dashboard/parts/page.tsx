/** The frames of pages. */
import type { ReactNode } from "react";

export function ListPage(props: { title: string; lead: string; actions?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <main className="list-page">
      <title>{`${props.title} · Arcfleet`}</title>
      <div className="stack wide">
        <header className="row apart">
          <div>
            <h1>{props.title}</h1>
            <p className="quiet">{props.lead}</p>
          </div>
          <div className="row">{props.actions}</div>
        </header>
        {props.children}
      </div>
    </main>
  );
}

/** A panel beside a map. */
export function MapPage(props: {
  title: string;
  panel: ReactNode;
  footer?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <main className="map-page">
      <title>{`${props.title} · Arcfleet`}</title>
      <div className="side">
        <div className="panel stack">{props.panel}</div>
        {props.footer && <div className="panel-footer stack">{props.footer}</div>}
      </div>
      <div className="stage">{props.children}</div>
    </main>
  );
}
