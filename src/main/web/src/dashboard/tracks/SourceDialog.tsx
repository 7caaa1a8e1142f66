import { type ReactNode, useState } from "react";
import { path } from "../../api/client";
import type { Source } from "../../api/schema";
import { Dialog } from "../parts/Dialog";
import { useNetworks, usePrograms } from "../queries";
import { useSession } from "../Session";
import { KINDS } from "./sources";

const ADDRESSES: Partial<Record<Source["kind"], string>> = {
  geotab: "https://my.geotab.com/apiv1",
  samsara: "https://api.samsara.com",
  arcgis: "",
  nws: "https://api.weather.gov",
  "open-meteo": "https://api.open-meteo.com",
  "met-norway": "https://api.met.no",
};
const WEATHER: Source["kind"][] = ["nws", "open-meteo", "met-norway"];
const FEEDS: Source["kind"][] = ["wzdx", "cifs", "open511", "datex2", "open311"];
const FEED_CREDENTIALS = {
  token: "Token, if it takes one",
  query: "Or its key, as api_key=…",
  userName: "Or a user name",
  password: "And a password",
};
const TEXTS = ["network", "url", "every", "topic", "zone", "serving", "rate", "program", "contact"];
const CREDENTIALS: Partial<Record<Source["kind"], Record<string, string>>> = {
  geotab: { database: "Database", userName: "User name", password: "Password" },
  samsara: { token: "API token" },
  arcgis: { token: "Token, unless the layer is public" },
};
const EQUIPMENT_HINTS: Partial<Record<Source["kind"], string>> = {
  geotab: "Such as DiagnosticAux1Id",
  samsara: "Such as spreaderPlowStatus",
};

interface Props {
  /** The one to change, if it is not a new one. */
  source?: Source;
  taken: string[];
  onSaved(source: Source): Promise<unknown>;
  onClose(): void;
}

/** Settings that the form does not show stay as they are. */
export function SourceDialog({ source, taken, onSaved, onClose }: Props): ReactNode {
  const { api } = useSession();
  const [kind, setKind] = useState(source?.kind ?? "osmand");
  const isWeather = WEATHER.includes(kind);
  const isFeed = FEEDS.includes(kind);
  const credentials = isFeed ? FEED_CREDENTIALS : (CREDENTIALS[kind] ?? {});

  const run = async (form: FormData): Promise<void> => {
    const text = (name: string): string | undefined => String(form.get(name) ?? "").trim() || undefined;
    const list = (name: string): string[] | undefined => text(name)?.split(/\s*,\s*/);
    const name = source?.name ?? text("name") ?? "";
    if (!source && taken.includes(name)) throw new Error(`There is a source called ${name} already.`);
    const secrets = Object.keys(credentials).filter(text);
    const latest = source && (await api.get<Source>(path`/sources/${name}`));
    const settings = {
      ...latest,
      kind,
      ...Object.fromEntries(TEXTS.map((key) => [key, text(key)])),
      equipment: list("equipment"),
      on: list("on"),
      credentials: secrets.length > 0 ? Object.fromEntries(secrets.map((key) => [key, form.get(key)])) : undefined,
    };
    await onSaved(await api.send<Source>("PUT", path`/sources/${name}`, settings));
  };

  return (
    <Dialog title={source ? `Change ${source.name}` : "New source"} action={{ label: "Save", run }} onClose={onClose}>
      {!source && (
        <div className="pairs">
          <Field label="Name" name="name" required />
          <label>
            System
            <select value={kind} onChange={(event) => setKind(event.target.value as Source["kind"])}>
              {Object.entries(KINDS).map(([key, name]) => (
                <option key={key} value={key}>
                  {name}
                </option>
              ))}
            </select>
          </label>
        </div>
      )}
      {(isFeed || ADDRESSES[kind] !== undefined) && (
        <div key={kind} className="stack">
          <Field
            label="Address"
            name="url"
            value={source?.url ?? ADDRESSES[kind]}
            hint={isFeed ? "https://…" : "https://…/FeatureServer/0"}
            required
          />
          <div className="pairs">
            {Object.entries(credentials).map(([name, label]) => (
              <Field
                key={name}
                {...{ name, label }}
                hint={source && "As before"}
                secret={["password", "token", "query"].includes(name)}
              />
            ))}
            <Field
              label="Ask every"
              name="every"
              value={source?.every}
              hint={isWeather ? "30m" : isFeed ? "5m" : "30s"}
            />
          </div>
        </div>
      )}
      {kind === "traccar" && (
        <Field label="Kafka topic, unless it forwards by HTTP" name="topic" value={source?.topic} />
      )}
      {kind === "arcgis" && (
        <Field
          label="Time zone, if it stores local times as UTC"
          name="zone"
          value={source?.zone}
          hint="Such as America/Chicago"
        />
      )}
      {isFeed ? (
        <FeedFields {...{ source, kind }} />
      ) : isWeather ? (
        <WeatherFields source={source} />
      ) : (
        <EquipmentFields {...{ source, kind }} />
      )}
    </Dialog>
  );
}

function Choice({ label, name, value, among }: FieldProps & { among?: { name: string }[] }): ReactNode {
  return (
    among && (
      <label>
        {label}
        <select name={name} defaultValue={value} required>
          {among.map((each) => (
            <option key={each.name}>{each.name}</option>
          ))}
        </select>
      </label>
    )
  );
}

function WeatherFields({ source }: Pick<Props, "source">): ReactNode {
  return (
    <div className="pairs">
      <Choice label="Program" name="program" value={source?.program} among={usePrograms().data} />
      <Field label="Contact e-mail" name="contact" value={source?.contact} required />
    </div>
  );
}

function FeedFields({ source, kind }: Pick<Props, "source"> & Pick<Source, "kind">): ReactNode {
  const programs = usePrograms().data;
  const networks = useNetworks().data;
  return kind === "open311" ? (
    <Choice label="Program that serves them" name="program" value={source?.program} among={programs} />
  ) : (
    <div className="pairs">
      <Choice label="Network" name="network" value={source?.network} among={networks} />
      {kind !== "wzdx" && (
        <Field label="Time zone of its hours" name="zone" value={source?.zone} hint="The program's" />
      )}
    </div>
  );
}

function EquipmentFields({ source, kind }: Pick<Props, "source"> & Pick<Source, "kind">): ReactNode {
  return (
    <details>
      <summary>Blade and spreader</summary>
      <div className="pairs">
        <Field
          label="Their fields"
          name="equipment"
          value={source?.equipment?.join(", ")}
          hint={EQUIPMENT_HINTS[kind] ?? "Automatic"}
        />
        <Field label="Values that mean on" name="on" value={source?.on?.join(", ")} hint="Automatic" />
        <Field label="Field of the rate, in kg/km" name="rate" value={source?.rate} />
        <label>
          A fix counts as serving
          <select name="serving" defaultValue={source?.serving}>
            <option value="inferred">By equipment, route and speed</option>
            <option value="always">Always</option>
            <option value="never">Never</option>
          </select>
        </label>
      </div>
    </details>
  );
}

interface FieldProps {
  label: string;
  name: string;
  value?: string;
  hint?: string;
  required?: boolean;
  secret?: boolean;
}

function Field({ label, name, value, hint, required, secret }: FieldProps): ReactNode {
  return (
    <label>
      {label}
      <input
        {...{ name, required }}
        defaultValue={value}
        placeholder={hint}
        type={secret ? "password" : "text"}
        autoComplete={secret ? "new-password" : "off"}
      />
    </label>
  );
}
