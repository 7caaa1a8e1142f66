import { Upload } from "lucide-react";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { path } from "../../api/client";
import { DialogButton } from "../parts/DialogButton";
import { FileOptions, queryOf } from "../parts/FileOptions";
import { ListPage } from "../parts/page";
import { Loaded } from "../parts/states";
import { useUpload } from "../parts/useUpload";
import { useNetworks, usePrograms } from "../queries";
import { useSession } from "../Session";
import { SourceList } from "./SourceList";
import { useSources } from "./sources";

const OF_FILES = ["crs", "layer", "encoding", "dates"];
const OF_TRACKS = ["vehicle", "time", "zone", "equipment", "on"];

export function TracksPage(): ReactNode {
  const { maySteer } = useSession();
  const programs = usePrograms().data ?? [];
  return (
    <ListPage
      title="Tracks"
      lead="What the vehicles really drove, with or without a plan."
      actions={maySteer && <MatchButton />}
    >
      {programs.length > 0 && (
        <>
          <h2>Coverage, speeds and materials</h2>
          <div className="row">
            {programs.map(({ name }) => (
              <Link key={name} className="button" href={path`/tracks/programs/${name}`}>
                {name}
              </Link>
            ))}
          </div>
        </>
      )}
      <Loaded query={useSources()}>{(sources) => <SourceList sources={sources} />}</Loaded>
    </ListPage>
  );
}

function MatchButton(): ReactNode {
  const networks = useNetworks().data ?? [];
  const upload = useUpload();
  const [, navigate] = useLocation();

  const run = async (form: FormData): Promise<void> => {
    const only = (options: string[]): FormData => {
      const part = new FormData();
      for (const name of options) part.set(`option.${name}`, form.get(`option.${name}`) ?? "");
      return part;
    };
    const query = new URLSearchParams(queryOf(only(OF_TRACKS)));
    for (const file of form.getAll("file")) {
      const one = only(OF_FILES);
      one.set("file", file);
      query.append("tracks", await upload(one));
    }
    // The router decodes some escapes and not others.
    navigate(`${path`/tracks/match/${String(form.get("network"))}`}/${btoa(query.toString()).replaceAll("/", "_")}`);
  };

  const label = (
    <>
      <Upload /> Show a GPS log
    </>
  );
  return (
    <DialogButton
      className="primary"
      label={label}
      title="Show a GPS log"
      action={{ label: "Match it to the streets", run }}
    >
      <label>
        CSV, Excel, GPX or GeoJSON
        <input type="file" name="file" required multiple />
        <small>Each row needs a time and a position. The log is only shown: no street is credited by it.</small>
      </label>
      <label>
        Network
        <select name="network" required>
          {networks.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        {networks.length === 0 && <small>There is none yet. Import a map under Networks first.</small>}
      </label>
      <details>
        <summary>Options</summary>
        <FileOptions names={[...OF_TRACKS, ...OF_FILES]} />
      </details>
    </DialogButton>
  );
}
