/** The frames of pages, and small things that go in them. */
import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { useFirstPage } from "../queries";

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

export function Tiles({ tiles }: { tiles: [name: string, value: string, note?: string][] }): ReactNode {
  return (
    <dl className="tiles">
      {tiles.map(([name, value, note]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>
            {value}
            {note && <small>{note}</small>}
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** Where a newcomer is on the way to the first published plan. After that it is gone. */
export function FirstRun({ step }: { step: number }): ReactNode {
  const { data: furthest = "/live" } = useFirstPage();
  return (
    furthest !== "/live" && (
      <ol className="first-run" aria-label="First steps">
        {["Map", "Fleet", "Plan", "Publish"].map((name, index) => (
          <li key={name} aria-current={index === step ? "step" : undefined} className={index < step ? "done" : ""}>
            <span>{index < step ? <Check aria-label="done" /> : index + 1}</span>
            {name}
          </li>
        ))}
      </ol>
    )
  );
}
