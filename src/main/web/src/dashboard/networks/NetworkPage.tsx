import { useQueryClient } from "@tanstack/react-query";
import { ArrowRight } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { Link, useLocation } from "wouter";
import { path } from "../../api/client";
import type { Finding, LonLat, Network } from "../../api/schema";
import { dayAndClock } from "../../common/times";
import { useUnits } from "../../common/units";
import { count, percent } from "../../common/words";
import type { Bounds } from "../../geo/geometry";
import { boundsOf, metresBetween } from "../../geo/geometry";
import { byZoom, type Layer, Overlay, pointFeature } from "../../map/Overlay";
import { CityMap } from "../map/CityMap";
import { ALARM, Callout, Legend } from "../map/marks";
import { DialogButton } from "../parts/DialogButton";
import { FirstRun } from "../parts/FirstRun";
import { MapPage } from "../parts/page";
import { Some } from "../parts/Some";
import { Loaded, Note } from "../parts/states";
import { Tiles } from "../parts/Tiles";
import { Warnings } from "../parts/Warnings";
import { useNetwork, useStreets } from "../queries";
import { useSession } from "../Session";
import { ApplyButton, CorrectionList, LikelyCorrections, useCorrecting } from "./corrections";
import { LayerReading, MapReading } from "./LayerReading";
import { useStreetPicker } from "./StreetCorrection";

/** The findings that keep streets out of every plan. */
const COSTLY = ["island", "no-way-in", "no-way-out", "street-gap"];
const FINDING_METRES = 50;
const OTHER_COLOUR = "#0072b2";

const LAYERS: Layer[] = [
  {
    slot: "marks",
    type: "circle",
    layout: { "circle-sort-key": ["to-number", ["get", "costly"]] },
    paint: {
      "circle-radius": byZoom(4, 5.5, 9),
      "circle-color": ["case", ["get", "costly"], ALARM, OTHER_COLOUR],
      "circle-stroke-color": "#fff",
      "circle-stroke-width": 1.5,
    },
  },
];

export function NetworkPage({ name }: { name: string }): ReactNode {
  return <Loaded query={useNetwork(name)}>{(network) => <Report key={network.name} network={network} />}</Loaded>;
}

/** The import report, with its findings on the map. */
function Report({ network }: { network: Network }): ReactNode {
  const { maySteer } = useSession();
  const [units] = useUnits();
  const streets = useStreets(network.name, network.version, true);
  const correcting = useCorrecting(network.name);
  const picker = useStreetPicker(streets.data, correcting);
  const [openType, setOpenType] = useState<string>();
  const [clicked, setChosen] = useState<Finding>();
  const chosen = network.findings.find((finding) => finding === clicked);
  const cure = network.suggestions?.find(({ findings }) =>
    findings.some((index) => network.findings[index] === chosen),
  );
  const [view, setView] = useState<Bounds>();
  const shown = useMemo(
    () => network.findings.filter((finding) => openType === undefined || finding.type === openType),
    [network, openType],
  );
  const features = useMemo(
    () => shown.flatMap(({ at, type }) => (at ? [pointFeature(at, { costly: COSTLY.includes(type) })] : [])),
    [shown],
  );
  const pick = (place: LonLat, reach: number): void => {
    const away = ({ at }: Finding): number => (at ? metresBetween(at, place) : Infinity);
    const [nearest] = shown
      .filter((finding) => !picker.isBusy && away(finding) < reach)
      .sort((one, other) => away(one) - away(other));
    setChosen(nearest);
    if (maySteer) picker.onPoint(place, nearest ? 0 : reach);
  };
  const onShow = (at: LonLat): void => setView(boundsOf([[at]]));
  const correctAt = (at: LonLat): void => {
    setChosen(undefined);
    picker.onPoint(at, FINDING_METRES);
  };
  const goTo = (finding: Finding): void => {
    setChosen(finding);
    setView(finding.at && boundsOf([[finding.at]]));
  };

  const panel = (
    <>
      <FirstRun step={0} />
      <header>
        <h1>{network.name}</h1>
        <p className="quiet">
          Version {network.version}, imported {dayAndClock(network.importedAt)}
        </p>
      </header>
      <Tiles
        tiles={[
          ["Streets", units.length(network.km), count(network.segments, "segment")],
          [
            "Connected",
            percent(network.connectedKm / network.km),
            `${units.length(network.connectedKm)} can be served`,
          ],
          ["One-way", units.length(network.oneWayKm)],
          ["Banned turns", network.bannedTurns.toLocaleString("en")],
        ]}
      />
      {network.changes && (
        <Note tone="info">
          Since version {network.version - 1}, {count(network.changes.changed, "segment")} changed,{" "}
          {network.changes.added} came and {network.changes.removed} went. The findings show where.
        </Note>
      )}
      <Warnings of={(network.warnings ?? []).map((warning) => warning.replace(/^The map: /, ""))} />
      {network.layer ? <LayerReading name={network.name} layer={network.layer} /> : <MapReading network={network} />}
      <CorrectionList {...{ network, correcting, onShow }} />
      <h2>Findings</h2>
      <p className="quiet">
        {network.findings.length === 0
          ? "The import found nothing amiss."
          : "Every real map has some. None of them stops you from planning."}
      </p>
      <div>
        <LikelyCorrections {...{ network, correcting, onShow }} />
        {Object.entries(network.findingTypes).map(([type, { title, consequence }]) => (
          <details
            key={type}
            name="findings"
            onToggle={({ newState }) =>
              setOpenType((was) => (newState === "open" ? type : was === type ? undefined : was))
            }
          >
            <summary>
              {title}
              <span className={COSTLY.includes(type) ? "pill bad" : "pill info"}>{network.findingCounts[type]}</span>
            </summary>
            <p className="quiet">{consequence}</p>
            {type === openType && (
              <Some items={shown}>
                {(finding) => (
                  <li key={`${finding.source} ${finding.at} ${finding.detail}`}>
                    <button type="button" onClick={() => goTo(finding)} disabled={!finding.at}>
                      <span>{units.inText(finding.detail) || "Unnamed road"}</span>
                      <small>{finding.source}</small>
                    </button>
                  </li>
                )}
              </Some>
            )}
          </details>
        ))}{" "}
      </div>
      {maySteer && <DeleteNetwork name={network.name} />}
    </>
  );
  const footer = maySteer && (
    <Link className="button primary" href={path`/programs/new/${network.name}`}>
      Set up a fleet on this map <ArrowRight />
    </Link>
  );
  return (
    <MapPage title={network.name} panel={panel} footer={footer}>
      <Loaded query={streets}>
        {(loaded) => (
          <CityMap streets={loaded} view={view} onPoint={pick}>
            <Overlay id="findings" features={features} layers={LAYERS} />
            <Legend
              keys={[
                { name: "Cannot be served", colour: ALARM, shape: "dot" },
                { name: "Worth a look", colour: OTHER_COLOUR, shape: "dot" },
              ]}
            />
            {chosen?.at && (
              <Callout at={chosen.at} onClose={() => setChosen(undefined)}>
                <h3>{network.findingTypes[chosen.type]?.title}</h3>
                <p>{chosen.detail}</p>
                <p className="quiet">
                  {network.findingTypes[chosen.type]?.consequence} {chosen.source && `(${chosen.source})`}{" "}
                </p>
                {cure && (
                  <p className="row">
                    <span className="grow">{units.inText(cure.summary)}?</span>
                    <ApplyButton suggestion={cure} correcting={correcting} />
                  </p>
                )}
                {maySteer && (
                  <button type="button" className="link" onClick={() => chosen.at && correctAt(chosen.at)}>
                    Correct the street here
                  </button>
                )}
              </Callout>
            )}
            {picker.shown}
            {correcting.isPending && <p className="map-note">Correcting the map…</p>}
          </CityMap>
        )}
      </Loaded>
    </MapPage>
  );
}

function DeleteNetwork({ name }: { name: string }): ReactNode {
  const { api } = useSession();
  const queries = useQueryClient();
  const [, navigate] = useLocation();
  const run = async (): Promise<void> => {
    await api.send("DELETE", path`/networks/${name}`);
    navigate("/networks");
    queries.removeQueries({ queryKey: ["streets", name] });
    await queries.resetQueries({ queryKey: ["networks"] });
  };
  return (
    <DialogButton
      className="link"
      label="Delete this network"
      title={`Delete ${name}?`}
      action={{ label: "Delete", danger: true, run }}
    >
      <p>
        Its versions and corrections go with it. That is possible only if no program, plan, study or source uses it.
      </p>
    </DialogButton>
  );
}
