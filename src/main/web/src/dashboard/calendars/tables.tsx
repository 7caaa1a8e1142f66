import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { type Page, path } from "../../api/client";
import type { CalendarFigures, DayFigures, WorkDate } from "../../api/schema";
import { day, duration } from "../../common/times";
import { percent } from "../../common/words";
import { useSession } from "../Session";

interface Props {
  planned: DayFigures[];
  /** The same days, after the user's moves. */
  days: DayFigures[];
  colours: Map<string, string>;
  focus?: string;
  onFocus(day?: string): void;
}

export function DayTable({ planned, days, colours, focus, onFocus }: Props): ReactNode {
  return (
    <table aria-label="Days">
      <thead>
        <tr>
          <th>Day</th>
          <th className="number">Working time</th>
          <th className="number">Vehicles</th>
          <th className="number">Households</th>
        </tr>
      </thead>
      <tbody>
        {days.map(({ name, title, seconds, vehicles, households }, index) => {
          const more = seconds - (planned[index]?.seconds ?? 0);
          return (
            <tr key={name} className={name === focus ? "chosen" : undefined}>
              <th>
                <button
                  type="button"
                  className="link"
                  aria-pressed={name === focus}
                  onClick={() => onFocus(name === focus ? undefined : name)}
                >
                  <span aria-hidden style={{ color: colours.get(name) }}>
                    ●
                  </span>{" "}
                  {title}
                </button>
              </th>
              <td className="number">
                {duration(seconds)}
                {more !== 0 && <div className="quiet">{`${more > 0 ? "+" : "−"}${duration(Math.abs(more))}`}</div>}
              </td>
              <td className="number">{vehicles}</td>
              <td className="number">{Math.round(households).toLocaleString("en")}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

export function ChangeTable({ changes }: Pick<CalendarFigures, "changes">): ReactNode {
  return (
    changes.length > 1 && (
      <table aria-label="What a change buys">
        <thead>
          <tr>
            <th className="number">Households moved</th>
            <th className="number">Longest day above the mean</th>
          </tr>
        </thead>
        <tbody>
          {changes.map(({ households, longestOverMean }) => (
            <tr key={households}>
              <td className="number">{households.toLocaleString("en")}</td>
              <td className="number">{percent(longestOverMean - 1)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    )
  );
}

/** What the holidays of the next five weeks do to the work. */
export function Holidays({ program }: { program: string }): ReactNode {
  const { api } = useSession();
  const { data } = useQuery({
    queryKey: ["programs", program, "dates"],
    queryFn: () => api.get<Page<WorkDate>>(path`/programs/${program}/dates`),
  });
  const changed = data?.items.filter(({ holiday, replacement }) => holiday || replacement) ?? [];
  return (
    changed.length > 0 && (
      <section className="stack close">
        <h2>Coming holidays</h2>
        {changed.map(({ date, replacement }) => (
          <small key={date}>
            The work of {day(date, "UTC")} is {replacement ? `done on ${day(replacement, "UTC")}` : "skipped"}.
          </small>
        ))}
      </section>
    )
  );
}
