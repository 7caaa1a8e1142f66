import type { ReactNode } from "react";
import { bind, type FormProps } from "../../yaml/bind";
import { useFiles } from "./FileFields";

export function CalendarFields(props: FormProps): ReactNode {
  const { program, onChange } = props;
  const tables = useFiles().filter(({ geometry }) => geometry === "none");
  const days = bind(props, ["calendar", "days"]);
  const holidays = bind(props, ["calendar", "holidays"]);
  const hasCalendar = program.has(["calendar"]);
  return (
    <fieldset className="pairs">
      <legend>Calendar</legend>
      <label>
        Each street is served
        <select
          value={hasCalendar ? program.get(["calendar", "weeks"]) || "1" : ""}
          onChange={({ target }) =>
            onChange(
              target.value === ""
                ? program.with(["calendar"], "")
                : program.withEntry("calendar", "weeks", target.value),
            )
          }
        >
          <option value="">In every plan</option>
          <option value="1">On its days of the week</option>
          {["2", "3", "4"].map((weeks) => (
            <option key={weeks} value={weeks}>
              On its days of {weeks} weeks
            </option>
          ))}
          <option value="month">On its days of the month</option>
        </select>
      </label>
      {hasCalendar && (
        <>
          <label>
            Working days
            <input placeholder="Mon-Fri" {...days} />
          </label>
          <label>
            Holidays
            <select {...holidays}>
              <option value="">
                {holidays.value === "" && program.has(["calendar", "holidays"]) ? "As in the text" : "None"}
              </option>
              {tables.map(({ name }) => (
                <option key={name}>{name}</option>
              ))}
            </select>
            <small>An uploaded iCalendar file, or a table of dates</small>
          </label>
          <label>
            On a holiday
            <select {...bind(props, ["calendar", "onHoliday"], "slide")}>
              <option value="slide">The rest of the week slides</option>
              <option value="move">That day moves to a free one</option>
              <option value="skip">That day is skipped</option>
            </select>
          </label>
        </>
      )}
    </fieldset>
  );
}
