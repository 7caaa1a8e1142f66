import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useMemo, useRef, useState } from "react";
import { useLocation } from "wouter";
import { path } from "../../api/client";
import type { LonLat, Plan, Program } from "../../api/schema";
import { CityMap } from "../map/CityMap";
import { Sites } from "../map/marks";
import { FirstRun } from "../parts/FirstRun";
import { MapPage } from "../parts/page";
import { Loaded, Note } from "../parts/states";
import { Tabs } from "../parts/Tabs";
import { toast } from "../parts/Toasts";
import { useNetwork, usePrograms, useStreets } from "../queries";
import { useSession } from "../Session";
import { Fault } from "../yaml/Fault";
import { freeName, ProgramText } from "../yaml/programText";
import { useDraft } from "../yaml/useDraft";
import { YamlField } from "../yaml/YamlField";
import { ProgramForm } from "./form/ProgramForm";

/** Vehicle ids are global, so a new program's are new too. */
export function NewProgramPage({ network }: { network: string }): ReactNode {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  return (
    <Loaded query={usePrograms()}>
      {(programs) => {
        const ids = new Set(programs.flatMap((program) => program.vehicles));
        const start = ProgramText.starter(
          network,
          timeZone,
          freeName("truck", (id) => ids.has(`${id}-1`)),
        );
        return <Editor start={start} others={programs.map((program) => program.name)} />;
      }}
    </Loaded>
  );
}

export function ProgramPage({ name }: { name: string }): ReactNode {
  const { api } = useSession();
  const source = useQuery({
    queryKey: ["program source", name],
    queryFn: async () => {
      const answer = await api.request(path`/programs/${name}/source`);
      return { start: new ProgramText(await answer.text()), tag: answer.headers.get("ETag") ?? "*" };
    },
    gcTime: 0,
  });
  return <Loaded query={source}>{(read) => <Editor {...read} savedAs={name} others={[]} />}</Loaded>;
}

interface EditorProps {
  start: ProgramText;
  /** The name and the ETag of the stored program that it starts from. */
  savedAs?: string;
  tag?: string;
  others: string[];
}

function Editor({ start, savedAs, tag, others }: EditorProps): ReactNode {
  const saved = useRef<string>(undefined);
  const { api, maySteer } = useSession();
  const queries = useQueryClient();
  const [, navigate] = useLocation();
  const draft = useDraft(savedAs ?? `new on ${start.get(["network"])}`, start, tag);
  const { program } = draft;
  const setProgram = (changed: ProgramText): void => {
    draft.setProgram(changed);
    save.reset();
  };
  const [typedName, setTypedName] = useState(savedAs);
  const [tab, setTab] = useState<"Form" | "Text">(program.fitsForm ? "Form" : "Text");
  const [placing, setPlacing] = useState(savedAs === undefined ? start.sites[0]?.name : undefined);
  const name = typedName ?? freeName(program.get(["preset"]) || "program", (other) => others.includes(other));

  const save = useMutation({
    mutationFn: async (andPlan: boolean) => {
      const unplaced = program.fitsForm && program.sites.find((site) => !site.at);
      if (unplaced) throw new Error(`Click on the map to place the site "${unplaced.name}".`);
      if (others.includes(name)) throw new Error(`There is a program called ${name} already.`);
      const seen = saved.current ?? draft.tag;
      const headers: Record<string, string> = seen ? { "If-Match": seen } : { "If-None-Match": "*" };
      const answer = await api.request(path`/programs/${name}`, { method: "PUT", body: program.text, headers });
      saved.current = answer.headers.get("ETag") ?? "*";
      const { warnings }: Program = await answer.json();
      const plan = andPlan ? await api.send<Plan>("POST", path`/programs/${name}/plans`) : undefined;
      if (!plan) toast([`${name} is saved.`, ...warnings].join(" "), warnings.length > 0 ? "bad" : "good");
      navigate(plan ? `/plans/${plan.id}` : "/programs");
      draft.discard();
      await queries.invalidateQueries({ queryKey: ["programs"] });
    },
    meta: { showsError: true },
  });

  const panel = (
    <>
      <FirstRun step={1} />
      <h1>{savedAs ?? "New program"}</h1>
      <fieldset className="stack" disabled={!maySteer}>
        <Tabs names={["Form", "Text"]} current={tab} onChange={setTab}>
          {savedAs === undefined && (
            <label>
              Name
              <input maxLength={64} value={name} onChange={(event) => setTypedName(event.target.value)} />
            </label>
          )}
          {tab === "Text" ? (
            <YamlField label="The program in YAML" rows={24} yaml={program} onChange={setProgram}>
              Rules, breaks, windows and all else that the form lacks go here.
            </YamlField>
          ) : program.fitsForm ? (
            <ProgramForm program={program} onChange={setProgram} placing={placing} onPlacing={setPlacing} />
          ) : (
            <Note tone="info">The form cannot show this program as it is written. Edit its text.</Note>
          )}
        </Tabs>
      </fieldset>
    </>
  );
  const footer = maySteer && (
    <>
      {save.error && <Fault error={save.error} inText={tab === "Text"} />}
      <div className="row end">
        {draft.isChanged && (
          <button
            type="button"
            className="link grow"
            onClick={() => {
              draft.discard();
              save.reset();
            }}
          >
            Discard unsaved changes
          </button>
        )}
        <button type="button" disabled={save.isPending || name === ""} onClick={() => save.mutate(false)}>
          Save
        </button>
        <button
          type="button"
          className="primary"
          disabled={save.isPending || name === ""}
          onClick={() => save.mutate(true)}
        >
          Save and plan
        </button>
      </div>
    </>
  );
  const place = (at: LonLat): void => {
    if (placing === undefined || !program.fitsForm) return;
    const degrees = at.map((value) => value.toFixed(6));
    setProgram(program.with(["sites", placing, "at"], degrees));
  };
  const network = start.get(["network"]);
  return (
    <MapPage title={savedAs ?? "New program"} panel={panel} footer={footer}>
      <Loaded query={useNetwork(network)}>
        {({ version }) => <SiteMap {...{ network, version, program, placing }} onPlace={place} />}
      </Loaded>
    </MapPage>
  );
}

interface SiteMapProps {
  network: string;
  version: number;
  program: ProgramText;
  placing?: string;
  onPlace(at: LonLat): void;
}

function SiteMap({ network, version, program, placing, onPlace }: SiteMapProps): ReactNode {
  const sites = useMemo(() => program.sites.flatMap(({ name, at }) => (at ? [{ name, at }] : [])), [program]);
  const placed = sites.some((site) => site.name === placing);
  return (
    <Loaded query={useStreets(network, version)}>
      {(streets) => (
        <CityMap streets={streets} onPoint={onPlace}>
          <Sites sites={sites} />
          {placing !== undefined && (
            <p className="map-note">
              Click on the map to {placed ? "move" : "place"} <b>{placing}</b>
            </p>
          )}
        </CityMap>
      )}
    </Loaded>
  );
}
