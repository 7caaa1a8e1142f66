import { useMutation, useQueryClient } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { path } from "../../api/client";
import type { Source } from "../../api/schema";
import { dayAndClock } from "../../common/times";
import { byName, capitalised } from "../../common/words";
import { Dialog } from "../parts/Dialog";
import { DialogButton } from "../parts/DialogButton";
import { usePrograms, useSettings } from "../queries";
import { useSession } from "../Session";
import { SourceDialog } from "./SourceDialog";
import { KINDS } from "./sources";

const TONES = { waiting: "", working: "good", silent: "warn", failing: "bad" };

/** No vehicle's id has a space. */
const IGNORE = "ignore it";

export function SourceList({ sources }: { sources: Source[] }): ReactNode {
  const { api, caller } = useSession();
  const queries = useQueryClient();
  const [editing, setEditing] = useState<Source | "new">();
  const [saved, setSaved] = useState<Source>();
  const isAdmin = caller.role === "admin";
  const refresh = (source?: Source): Promise<void> => {
    setSaved(source);
    return queries.invalidateQueries({ queryKey: ["sources"] });
  };

  const actionsOf = (source: Source): ReactNode => (
    <div className="row end">
      <button type="button" className="small" onClick={() => setEditing(source)}>
        Change
      </button>
      {!source.url && !source.topic && (
        <DialogButton
          className="small"
          label="New address"
          title={`Give ${source.name} a new address?`}
          action={{
            label: "Make it",
            danger: true,
            run: () => api.send<Source>("POST", path`/sources/${source.name}/secret`).then(refresh),
          }}
        >
          <p>The old one stops working. Every tracker must be set to the new one.</p>
        </DialogButton>
      )}
      <DialogButton
        className="small"
        label="Delete"
        title={`Delete ${source.name}?`}
        action={{
          label: "Delete",
          danger: true,
          run: () => api.send("DELETE", path`/sources/${source.name}`).then(() => refresh()),
        }}
      >
        <p>Nothing more comes from it. What it has brought stays.</p>
      </DialogButton>
    </div>
  );

  return (
    <>
      <header className="row apart">
        <h2>Sources of positions, closures and weather</h2>
        {isAdmin && (
          <button type="button" onClick={() => setEditing("new")}>
            <Plus /> New source
          </button>
        )}
      </header>
      {sources.length === 0 ? (
        <p className="quiet">
          There is none yet. An admin can connect Geotab, Samsara, Traccar, an ArcGIS layer, or any tracker that speaks
          OsmAnd, a feed of closures or requests, and a weather service.
        </p>
      ) : (
        <table className="card">
          <thead>
            <tr>
              <th>Source</th>
              <th>System</th>
              <th>State</th>
              <th>Last fix</th>
              <th>
                <span className="unseen">Actions</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {sources.map((source) => (
              <tr key={source.name}>
                <th>{source.name}</th>
                <td>{KINDS[source.kind]}</td>
                <td>
                  <span className={`pill ${TONES[source.health.state]}`}>{capitalised(source.health.state)}</span>
                  {source.health.entries && (
                    <small>
                      {Object.entries(source.health.entries)
                        .map(([outcome, entries]) => `${outcome.replace("-", " ")}: ${entries}`)
                        .join(", ") || "No entries"}
                    </small>
                  )}
                  {source.health.problemAt && (
                    <small>
                      {dayAndClock(source.health.problemAt)}: {source.health.problem}
                    </small>
                  )}
                </td>
                <td className="tight">{source.health.lastFixAt && dayAndClock(source.health.lastFixAt)}</td>
                <td className="number">{isAdmin && actionsOf(source)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <UnknownDevices sources={sources} onTied={refresh} />
      {editing && (
        <SourceDialog
          source={editing === "new" ? undefined : editing}
          taken={sources.map(({ name }) => name)}
          onSaved={refresh}
          onClose={() => setEditing(undefined)}
        />
      )}
      {saved?.ingestUrl && <IngestAddress source={saved} onClose={() => setSaved(undefined)} />}
    </>
  );
}

function IngestAddress({ source, onClose }: { source: Source; onClose(): void }): ReactNode {
  const address = (useSettings().data?.publicUrl ?? location.origin).replace(/\/+$/, "");
  return (
    <Dialog title={`The address of ${source.name}`} onClose={onClose}>
      <label>
        {source.kind === "traccar"
          ? "Set this as forward.url, with forward.type json"
          : "Set this as each tracker's server URL"}
        <input readOnly value={address + source.ingestUrl} onFocus={(event) => event.target.select()} />
        <small>It is shown only now. Whoever has it can send positions, and do nothing else.</small>
      </label>
    </Dialog>
  );
}

function UnknownDevices({ sources, onTied }: { sources: Source[]; onTied(): Promise<void> }): ReactNode {
  const { api, maySteer } = useSession();
  const vehicles = [...new Set(usePrograms().data?.flatMap((program) => program.vehicles))].sort(byName);
  const tie = useMutation({
    mutationFn: ({ source, ...body }: { source: string; device: string; vehicle: string }) =>
      api.send("POST", path`/sources/${source}/devices`, body),
    onSuccess: () => onTied(),
  });
  const devices = sources.flatMap(({ name, unknownDevices }) =>
    unknownDevices.map((device) => ({ source: name, ...device })),
  );
  return (
    devices.length > 0 && (
      <>
        <h2>Unknown devices</h2>
        <p className="quiet">Their positions are dropped until each is tied to a vehicle.</p>
        <table className="card">
          <thead>
            <tr>
              <th>Device</th>
              <th>Source</th>
              <th>Last fix</th>
              <th>Vehicle</th>
            </tr>
          </thead>
          <tbody>
            {devices.map(({ source, device, label, seenAt }) => (
              <tr key={`${source} ${device}`}>
                <th>
                  {device} <small>{label}</small>
                </th>
                <td>{source}</td>
                <td>{dayAndClock(seenAt)}</td>
                <td>
                  <select
                    aria-label={`Vehicle of ${device}`}
                    value=""
                    disabled={!maySteer}
                    onChange={({ target }) =>
                      tie.mutate({ source, device, vehicle: target.value === IGNORE ? "" : target.value })
                    }
                  >
                    <option value="">Choose…</option>
                    {vehicles.map((vehicle) => (
                      <option key={vehicle}>{vehicle}</option>
                    ))}
                    <option value={IGNORE}>None: ignore this device</option>
                  </select>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </>
    )
  );
}
