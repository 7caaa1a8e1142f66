import type { ReactNode } from "react";
import { bind, type FormProps } from "../../yaml/bind";
import { PRESETS } from "./presets";

const DAILY = /^(\d+) (\d+) \* \* \*$/;

export function TimeFields(props: FormProps): ReactNode {
  const { program, onChange } = props;
  const schedule = program.get(["schedule"]);
  const [, minute, hour] = DAILY.exec(schedule) ?? [];
  const planAt = (time: string): void => {
    const [hours, minutes] = time.split(":").map(Number);
    onChange(program.with(["schedule"], time === "" ? "" : `${minutes} ${hours} * * *`));
  };
  const start = bind(props, ["start"], PRESETS[program.get(["preset"])]?.start);
  const zone = bind(props, ["zone"], "UTC");
  const publish = bind(props, ["publish"], "manual");
  return (
    <fieldset className="pairs">
      <legend>Times</legend>
      <label>
        Vehicles leave at
        <input type="time" {...start} value={start.value.padStart(5, "0")} />
      </label>
      <label>
        Time zone
        <select {...zone}>
          {[...new Set([zone.value, "UTC", ...Intl.supportedValuesOf("timeZone")])].sort().map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      {schedule === "" || hour !== undefined ? (
        <label>
          Plan every day at
          <input
            type="time"
            value={hour === undefined ? "" : `${hour.padStart(2, "0")}:${minute?.padStart(2, "0")}`}
            onChange={(event) => planAt(event.target.value)}
          />
          <small>Empty: only on request</small>
        </label>
      ) : (
        <label>
          Schedule
          <input readOnly value={schedule} />
          <small>Change it in the text</small>
        </label>
      )}
      {program.get(["preset"]) !== "mail" && (
        <label>
          Plan covers
          <input placeholder="One shift" {...bind(props, ["horizon"])} />
          <small>Such as 36h: crews change at the depot</small>
        </label>
      )}
      <label>
        Search for
        <input placeholder="60s" {...bind(props, ["searchTime"])} />
        <small>Such as 30s or 5m</small>
      </label>
      <label>
        New plans
        <select {...publish}>
          <option value="manual">Wait for approval</option>
          <option value="automatic">Go out by themselves</option>
        </select>
      </label>
      <label>
        Repairs during the day
        <select {...bind(props, ["repairs"], publish.value)}>
          <option value="manual">Wait for approval</option>
          <option value="automatic">Go out by themselves</option>
          <option value="never">Are never made</option>
        </select>
      </label>
    </fieldset>
  );
}
