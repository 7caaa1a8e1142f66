import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo, useState } from "react";
import { useLocation } from "wouter";
import { path } from "../../api/client";
import type { LonLat, Network, Study } from "../../api/schema";
import { CityMap } from "../map/CityMap";
import { Sites } from "../map/marks";
import { MapPage } from "../parts/page";
import { Loaded, Note } from "../parts/states";
import { Tabs } from "../parts/Tabs";
import { useNetwork, useStreets } from "../queries";
import { useSession } from "../Session";
import { Fault } from "../yaml/Fault";
import { ProgramText } from "../yaml/programText";
import { useDraft } from "../yaml/useDraft";
import { YamlField } from "../yaml/YamlField";
import { DepotFields } from "./form/DepotFields";
import { GoalFields } from "./form/GoalFields";
import { HaulingFields, SitingFields } from "./form/ResourceFields";
import { fitsForm, isTrade, NEW_STUDY, NEW_TRADE, type NewSite, studyOf, studySites, withSite } from "./form/studyText";
import { TodayFields } from "./form/TodayFields";
import { TradeFields } from "./form/TradeFields";

const QUESTIONS = [
  {
    trade: false,
    name: "Routes and fleet",
    what: "Today's routes against new ones, fleet size, depots",
    text: NEW_STUDY,
  },
  { trade: true, name: "What priorities cost", what: "Main roads sooner, against working time", text: NEW_TRADE },
];

/** A new study of a program, which may begin as the copy of an earlier one. */
export function NewStudyPage({ name, from, trade }: { name: string; from?: string; trade?: boolean }): ReactNode {
  const { api } = useSession();
  const textOf = async (route: string): Promise<string> => (await api.request(route)).text();
  const sources = useQuery({
    queryKey: ["study sources", name, from, trade],
    queryFn: async () => ({
      program: new ProgramText(await textOf(path`/programs/${name}/source`)),
      start: studyOf(
        from === undefined ? (trade ? NEW_TRADE : NEW_STUDY) : await textOf(path`/studies/${from}/source`),
      ),
    }),
    gcTime: 0,
  });
  return <Loaded query={sources}>{(loaded) => <Editor name={name} {...loaded} />}</Loaded>;
}

function Editor({ name, program, start }: { name: string; program: ProgramText; start: ProgramText }): ReactNode {
  const { api, maySteer } = useSession();
  const [, navigate] = useLocation();
  const network = useNetwork(program.get(["network"]));
  const { program: study, setProgram: setStudy, isChanged, discard } = useDraft(`study ${name} ${start.text}`, start);
  const [tab, setTab] = useState<"Form" | "Text">(fitsForm(start) ? "Form" : "Text");
  const [placing, setPlacing] = useState<NewSite>();
  const fits = fitsForm(study);

  const run = useMutation({
    mutationFn: () => api.send<Study>("POST", path`/programs/${name}/studies`, study.text),
    onSuccess: ({ id }) => {
      navigate(`/studies/${id}`);
      discard();
    },
    meta: { showsError: true },
  });
  const onChange = (changed: ProgramText): void => {
    setStudy(changed);
    run.reset();
  };
  const place = (at: LonLat): void => {
    if (placing && fits) onChange(withSite(study, { ...placing, at }));
    setPlacing(undefined);
  };
  const marks = useMemo(
    () => [...program.sites, ...(fits ? studySites(study) : [])].flatMap(({ name, at }) => (at ? [{ name, at }] : [])),
    [program, study, fits],
  );

  const panel = (
    <>
      <header>
        <h1>Study {name}</h1>
        <p className="quiet">The work, the vehicles and the rules are the program's. All else here is optional.</p>
      </header>
      <fieldset className="stack" disabled={!maySteer}>
        <Tabs names={["Form", "Text"]} current={tab} onChange={setTab}>
          {tab === "Text" ? (
            <YamlField label="The study in YAML" rows={20} yaml={study} onChange={onChange}>
              More priorities, a date and all else that the form lacks go here.
            </YamlField>
          ) : fits ? (
            <>
              <fieldset className="choices">
                <legend>Question</legend>
                {QUESTIONS.map((question) => (
                  <label key={question.name}>
                    <input
                      type="radio"
                      name="question"
                      checked={isTrade(study) === question.trade}
                      onChange={() => onChange(studyOf(question.text))}
                    />
                    <span>
                      <b>{question.name}</b>
                      <small>{question.what}</small>
                    </span>
                  </label>
                ))}
              </fieldset>
              {isTrade(study) ? (
                <TradeFields {...{ study, onChange }} />
              ) : (
                <>
                  <TodayFields {...{ study, onChange }} streetFields={network.data?.layer?.attributes ?? []} />
                  <GoalFields {...{ study, onChange }} />
                  <DepotFields {...{ study, onChange, placing }} sites={program.sites} onPlacing={setPlacing} />
                  <SitingFields {...{ study, onChange, program }} onPlacing={setPlacing} />
                  <HaulingFields {...{ study, onChange, program }} onPlacing={setPlacing} />
                </>
              )}
            </>
          ) : (
            <Note tone="info">The form cannot show this study as it is written. Edit its text.</Note>
          )}
        </Tabs>
      </fieldset>
    </>
  );
  const footer = maySteer && (
    <>
      {run.error && <Fault error={run.error} inText={tab === "Text"} />}
      {isChanged && (
        <button type="button" className="link" onClick={discard}>
          Discard unsaved changes
        </button>
      )}
      <div className="row end">
        <button type="button" className="primary" disabled={run.isPending} onClick={() => run.mutate()}>
          Run the study
        </button>
      </div>
    </>
  );
  return (
    <MapPage title={`Study ${name}`} panel={panel} footer={footer}>
      <Loaded query={network}>
        {(loaded) => (
          <SiteMap network={loaded} onPoint={placing && place}>
            <Sites sites={marks} />
            {placing && (
              <p className="map-note">
                Click on the map to place <b>{placing.site}</b>
              </p>
            )}
          </SiteMap>
        )}
      </Loaded>
    </MapPage>
  );
}

function SiteMap({
  network,
  ...map
}: {
  network: Network;
  onPoint?(at: LonLat): void;
  children: ReactNode;
}): ReactNode {
  return (
    <Loaded query={useStreets(network.name, network.version)}>
      {(streets) => <CityMap streets={streets} {...map} />}
    </Loaded>
  );
}
