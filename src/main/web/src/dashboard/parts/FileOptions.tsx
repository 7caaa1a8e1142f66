import type { ReactNode } from "react";

/** What the service may ask about a file, by option. A list gives the choices. */
const OPTIONS: Record<string, [label: string, hint: string | string[]]> = {
  crs: ["Coordinate system", "Such as EPSG:2249"],
  layer: ["Layer or sheet", "Its name"],
  encoding: ["Encoding", "Such as windows-1250"],
  axes: ["Order of coordinates", ["lonlat", "latlon"]],
  decimal: ["Decimal mark", ["point", "comma"]],
  dates: ["Order in dates", ["dmy", "mdy"]],
  vehicle: ["Column of the vehicle", "Its name"],
  time: ["Column of the time", "Its name"],
  zone: ["Time zone", "Such as America/New_York"],
  equipment: ["Columns of blade and spreader", "Their names, or none"],
  on: ["Values that mean on", "Such as Down,1"],
  oneWay: ["Field for one-ways", "Its name, or none"],
  oneWayValues: ["One-way codes", "A=forward, B=backward, C=both"],
  classValues: ["Class codes", "1=primary, 2=tertiary, 9=none"],
  speedUnit: ["Unit of speed", ["mph", "kmh"]],
  tolerance: ["Join ends within, m", "1.5"],
  crossings: ["Lines that cross", ["apart", "join"]],
  drivingSide: ["Traffic keeps", ["right", "left"]],
};

/** The options that a form has set, as a query. */
export function queryOf(form: FormData): string {
  const set = [...form].filter(([name, value]) => name.startsWith("option.") && String(value).trim() !== "");
  return new URLSearchParams(set.map(([name, value]) => [name.slice("option.".length), String(value)])).toString();
}

/** Fields for these options. Each shows the option's own name, which is what messages call it. */
export function FileOptions({ names, values = {} }: { names: string[]; values?: Record<string, string> }): ReactNode {
  return (
    <div className="pairs">
      {names.map((name) => {
        const [label, hint] = OPTIONS[name] ?? [name, ""];
        const field = { id: `option.${name}`, name: `option.${name}`, defaultValue: values[name] ?? "" };
        return (
          <label key={name} htmlFor={`option.${name}`}>
            <span>
              {label} <span className="quiet">({name})</span>
            </span>
            {typeof hint === "string" ? (
              <input {...field} placeholder={hint} />
            ) : (
              <select {...field}>
                <option value="">Automatic</option>
                {hint.map((choice) => (
                  <option key={choice}>{choice}</option>
                ))}
              </select>
            )}
          </label>
        );
      })}
    </div>
  );
}

const EXTRA_WAYS = {
  alleys: "Alleys",
  service: "Service roads",
  paths: "Footpaths and cycle paths",
  sidewalks: "Sidewalks",
  private: "Private streets",
};

/** The ways that a network has only on request. */
export function ExtraWays({ include = "" }: { include?: string }): ReactNode {
  return (
    <fieldset key={include} className="pairs">
      <legend>Also take in</legend>
      {Object.entries(EXTRA_WAYS).map(([value, label]) => (
        <label key={value} className="check">
          <input type="checkbox" name="option.include" value={value} defaultChecked={include.includes(value)} /> {label}
        </label>
      ))}
    </fieldset>
  );
}
