import { useQueryClient } from "@tanstack/react-query";
import { Upload } from "lucide-react";
import { type DragEvent, type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { path } from "../../api/client";
import type { Network } from "../../api/schema";
import { Dialog } from "../parts/Dialog";
import { ExtraWays, FileOptions, queryOf } from "../parts/FileOptions";
import { Note } from "../parts/states";
import { useNetwork } from "../queries";
import { useSession } from "../Session";

/** The service's limit. It hangs up on a larger file, which a browser would show as a lost connection. */
const MAX_MEBIBYTES = 256;

function nameFor(file: File): string {
  const stem = file.name.replace(/\..*/, "").replace(/[^\p{L}\p{N}_]+/gu, "-");
  return stem.replace(/^[-_]+|-+$/g, "").slice(0, 64) || "streets";
}

/** Takes a map file, and imports it under a name. */
export function MapDrop({ existing }: { existing: string[] }): ReactNode {
  const { caller } = useSession();
  const [file, setFile] = useState<File | "address">();
  const [hovering, setHovering] = useState(false);
  const onDrag = (event: DragEvent): void => {
    event.preventDefault();
    setHovering(event.type === "dragover");
    if (event.type === "drop") setFile(event.dataTransfer.files[0]);
  };
  return (
    <>
      <label className={hovering ? "drop hovering" : "drop"} onDragOver={onDrag} onDragLeave={onDrag} onDrop={onDrag}>
        <Upload />
        <b>Drop a map file here, or choose one</b>
        <span className="quiet">
          Street centerlines as a zipped Shapefile, GeoJSON, Esri JSON, GeoPackage, KML or CSV, or an OpenStreetMap
          extract. Up to {MAX_MEBIBYTES} MiB.
        </span>
        <input
          type="file"
          onChange={(event) => {
            setFile(event.target.files?.[0]);
            event.target.value = "";
          }}
        />
      </label>
      {caller.role === "admin" && (
        <button type="button" className="link" onClick={() => setFile("address")}>
          Import an ArcGIS layer by its address
        </button>
      )}
      {file && (
        <Import file={file === "address" ? undefined : file} existing={existing} onClose={() => setFile(undefined)} />
      )}
    </>
  );
}

function Import({ file, existing, onClose }: { file?: File; existing: string[]; onClose(): void }): ReactNode {
  const { api } = useSession();
  const queries = useQueryClient();
  const [, navigate] = useLocation();
  const [name, setName] = useState(() => (file ? nameFor(file) : "streets"));
  const isNew = !existing.includes(name.trim());
  const earlier = useNetwork(name.trim(), !isNew).data?.options;
  const others = Object.keys(earlier ?? {}).filter((option) => option !== "include");
  const run = async (form: FormData): Promise<void> => {
    if (file && file.size > MAX_MEBIBYTES << 20) throw new Error(`The file is over the limit of ${MAX_MEBIBYTES} MiB.`);
    const network = file
      ? await api.send<Network>("PUT", `${path`/networks/${name.trim()}`}?${queryOf(form)}`, file)
      : await api.send<Network>("POST", `${path`/networks/${name.trim()}/download`}?${queryOf(form)}`, {
          url: form.get("url"),
        });
    queries.setQueryData(["networks", network.name], network);
    navigate(path`/networks/${network.name}`);
  };
  return (
    <Dialog title={`Import ${file?.name ?? "an ArcGIS layer"}`} onClose={onClose} action={{ label: "Import", run }}>
      {!file && (
        <label>
          Address of the layer
          <input name="url" type="url" required placeholder="https://…/FeatureServer/0" />
        </label>
      )}
      <label>
        Name of the network
        <input required maxLength={64} list="networks" value={name} onChange={(event) => setName(event.target.value)} />
        <datalist id="networks">
          {existing.map((other) => (
            <option key={other} value={other} />
          ))}
        </datalist>
        <small>Letters, digits, dots, hyphens and underscores. A large city takes about a minute.</small>
      </label>
      <ExtraWays include={earlier?.include} />
      <details key={JSON.stringify(earlier)} open={others.length > 0}>
        <summary>Options for a GIS layer</summary>
        <FileOptions names={[...new Set(["crs", "layer", "oneWay", "oneWayValues", ...others])]} values={earlier} />
      </details>
      {!isNew && (
        <Note tone="info">This becomes the next version of {name}. Its programs use it from their next plan on.</Note>
      )}
    </Dialog>
  );
}
