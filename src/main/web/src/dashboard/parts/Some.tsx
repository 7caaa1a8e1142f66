import { type ReactNode, useState } from "react";

const AT_FIRST = 30;
const AT_A_TIME = 200;

/** A list that may be long, and shows more on request. Its children are list items. */
export function Some<T>({ items, children }: { items: T[]; children(item: T, index: number): ReactNode }): ReactNode {
  const [shown, setShown] = useState(AT_FIRST);
  return (
    <ul className="picks">
      {items.slice(0, shown).map(children)}
      {items.length > shown && (
        <li>
          <button type="button" className="link" onClick={() => setShown(shown + AT_A_TIME)}>
            Show more of the {items.length.toLocaleString("en")}
          </button>
        </li>
      )}
    </ul>
  );
}
