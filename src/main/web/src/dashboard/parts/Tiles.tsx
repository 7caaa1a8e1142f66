import type { ReactNode } from "react";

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
