import { MapPin, Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { capitalised } from "../../common/words";
import { bind, type FormProps } from "./bind";
import { FileFields } from "./FileFields";
import { MailFields } from "./MailFields";
import { freeName } from "./programText";
import { RuleFields } from "./RuleFields";

const PRESETS: Record<string, { what: string; start: string; capacity: string; districts?: true; splits?: true }> = {
  plowing: { what: "Both directions, main roads first", start: "05:00", capacity: "none" },
  salting: { what: "One pass, with refills", start: "05:00", capacity: "6000" },
  waste: { what: "Each curb, with trips to the tip", start: "06:30", capacity: "9000", districts: true },
  sweeping: { what: "Each curb, with the broom on its side", start: "06:30", capacity: "4000", districts: true },
  mail: { what: "Each side, on foot or from the curb", start: "07:00", capacity: "16", districts: true, splits: true },
  feed: { what: "Troughs from one side, one feed a trip", start: "05:00", capacity: "9000", splits: true },
  inspection: { what: "Every street once", start: "08:00", capacity: "none" },
};

const DAILY = /^(\d+) (\d+) \* \* \*$/;

interface SiteProps extends FormProps {
  /** The site that a click on the map puts down. */
  placing?: string;
  onPlacing(site: string | undefined): void;
}

/** The keys that most programs need. */
export function ProgramForm(props: SiteProps): ReactNode {
  const preset = props.program.get(["preset"]);
  return (
    <>
      <fieldset className="choices">
        <legend>Kind of work</legend>
        {Object.entries(PRESETS).map(([name, { what }]) => (
          <label key={name}>
            <input
              type="radio"
              name="preset"
              value={name}
              checked={preset === name}
              onChange={() => props.onChange(props.program.withPreset(name))}
            />
            <b>{capitalised(name)}</b>
            <small>{what}</small>
          </label>
        ))}
      </fieldset>
      {preset === "mail" && <MailFields {...props} />}
      <SiteFields {...props} />
      <VehicleFields {...props} />
      <FileFields {...props} />
      <RuleFields {...props} />
      <TimeFields {...props} />
    </>
  );
}

function SiteFields({ program, onChange, placing, onPlacing }: SiteProps): ReactNode {
  const { sites } = program;
  const depots = Array.from({ length: program.vehicleRows }, (_, row) => program.get(["vehicles", row, "depot"]));
  const add = (): void => {
    const name = freeName("site", (other) => sites.some((site) => site.name === other));
    onChange(program.withSite(name));
    onPlacing(name);
  };
  const remove = (name: string): void => {
    onChange(program.with(["sites", name], ""));
    onPlacing(undefined);
  };
  return (
    <fieldset className="stack close">
      <legend>Depots, and places to refill or unload</legend>
      {sites.map(({ name, at }) => (
        <div key={name} className="row">
          <button type="button" aria-pressed={placing === name} onClick={() => onPlacing(name)}>
            <MapPin /> {name}
          </button>
          <span className="quiet grow">{at ? at.map((value) => value.toFixed(5)).join(", ") : "Click on the map"}</span>
          {sites.length > 1 && !depots.includes(name) && (
            <button type="button" className="icon" aria-label={`Remove ${name}`} onClick={() => remove(name)}>
              <Trash2 />
            </button>
          )}
        </div>
      ))}
      <button type="button" className="link" onClick={add}>
        <Plus /> Add a site
      </button>
    </fieldset>
  );
}

function VehicleFields(props: FormProps): ReactNode {
  const { program, onChange } = props;
  const preset = PRESETS[program.get(["preset"])];
  const rows = Array.from({ length: program.vehicleRows }, (_, row) => row);
  const add = (): void => {
    const id = freeName("truck", (other) => rows.some((row) => program.get(["vehicles", row, "id"]) === other));
    onChange(program.with(["vehicles", rows.length], { id, depot: program.sites[0]?.name ?? "", shift: "8h" }));
  };
  return (
    <fieldset className="stack close">
      <legend>Vehicles</legend>
      {rows
        .filter((row) => program.get(["vehicles", row, "file"]) === "")
        .map((row) => (
          <div key={row} className="vehicle-row">
            <label>
              Id
              <input {...bind(props, ["vehicles", row, "id"])} />
            </label>
            <label>
              How many
              <input type="number" min={1} placeholder="1" {...bind(props, ["vehicles", row, "count"])} />
            </label>
            <label>
              Shift
              <input
                placeholder={program.get(["preset"]) === "mail" ? "auto" : "8h"}
                {...bind(props, ["vehicles", row, "shift"])}
              />
            </label>
            <label>
              {program.get(["preset"]) === "mail" ? "Satchel, kg" : "Load, kg"}
              <input
                {...bind(props, ["vehicles", row, "capacity"])}
                placeholder={program.isMapping(["vehicles", row, "capacity"]) ? "By product" : preset?.capacity}
                readOnly={program.isMapping(["vehicles", row, "capacity"])}
              />
            </label>
            <button
              type="button"
              className="icon"
              aria-label="Remove these vehicles"
              disabled={rows.length === 1}
              onClick={() => onChange(program.with(["vehicles", row], ""))}
            >
              <Trash2 />
            </button>
            {program.sites.length > 1 && (
              <label>
                Depot
                <select {...bind(props, ["vehicles", row, "depot"])}>
                  {program.sites.map(({ name }) => (
                    <option key={name}>{name}</option>
                  ))}
                </select>
              </label>
            )}
          </div>
        ))}
      <button type="button" className="link" onClick={add}>
        <Plus /> Add other vehicles
      </button>
      <label className="check">
        <input
          type="checkbox"
          checked={Number(program.get(["compactness"]) || preset?.districts) > 0}
          onChange={(event) => onChange(program.with(["compactness"], event.target.checked ? "1" : "0"))}
        />
        Keep each vehicle in a district of its own
      </label>
      <label className="check">
        <input
          type="checkbox"
          checked={/^(true|yes|on)$/i.test(program.get(["split"]) || String(preset?.splits))}
          onChange={(event) => onChange(program.with(["split"], String(event.target.checked)))}
        />
        Let several trips share one street's load
      </label>
    </fieldset>
  );
}

function TimeFields(props: FormProps): ReactNode {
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
