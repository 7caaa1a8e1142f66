import type { ReactNode } from "react";

interface Props {
  heads: string[];
  /** So many columns are text, and the rest are figures. */
  words?: number;
  rows: (string | number)[][];
  /** The index of a row to mark. */
  chosen?: number;
}

/** A small table that only shows its cells. The first of each row heads it. */
export function FigureTable({ heads, words = 1, rows, chosen }: Props): ReactNode {
  const kind = (column: number): string | undefined => (column < words ? undefined : "number");
  return (
    <div className="sideways">
      <table>
        <thead>
          <tr>
            {heads.map((head, column) => (
              <th key={head} className={kind(column)}>
                {head}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([first, ...cells], index) => (
            <tr key={[first, ...cells].join()} className={index === chosen ? "chosen" : undefined}>
              <th>{first}</th>
              {cells.map((cell, column) => (
                <td key={heads[column + 1]} className={kind(column + 1)}>
                  {typeof cell === "number" ? cell.toLocaleString("en") : cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
