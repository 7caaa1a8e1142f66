import { useQuery, useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { path } from "../../api/client";
import type { Forecast, Program, Storm, StormProposal } from "../../api/schema";
import { dayAndClock, localOf } from "../../common/times";
import { useUnits } from "../../common/units";
import { count } from "../../common/words";
import { DialogButton } from "../parts/DialogButton";
import { Loaded, Note } from "../parts/states";
import { useSession } from "../Session";
import { PhaseFields, phaseIn } from "./PhaseFields";
import { TimeField, timeIn } from "./TimeField";

const FORECAST_MILLIS = 60_000;
const HOUR_MILLIS = 3_600_000;

/** A proposed storm goes on for so long after the snow, and lasts no longer than a phase may. */
const AFTER_THE_SNOW_MILLIS = 4 * HOUR_MILLIS;
const LONGEST_MILLIS = 7 * 24 * HOUR_MILLIS;

/** A program's forecast, and the storm that it has or that is proposed. */
export function ForecastCard({ program, storms }: { program: Program; storms: Storm[] }): ReactNode {
  const { api, maySteer } = useSession();
  const [units] = useUnits();
  const forecast = useQuery({
    queryKey: ["storms", "forecast", program.name],
    queryFn: () => api.get<Forecast>(path`/programs/${program.name}/forecast`),
    refetchInterval: FORECAST_MILLIS,
  });
  const open = storms.find((storm) => storm.program === program.name && !storm.endedAt);
  const when = (time: string): string => dayAndClock(time, program.zone);
  return (
    <section className="card forecast stack" aria-label={program.name}>
      <h2>{program.name}</h2>
      <Loaded query={forecast}>
        {({ source, credit, receivedAt, periods, proposal }) => (
          <>
            <p>
              {periods[0]
                ? `${units.depth(periods.reduce((sum, { cm }) => sum + cm, 0))} of snow from ${when(periods[0].from)} until ${when((periods.at(-1) ?? periods[0]).until)}. `
                : `${receivedAt ? "No snow is forecast" : "There is no forecast"}. `}
              {receivedAt && (
                <span className="quiet">
                  {credit || "Typed by hand"}, {when(receivedAt)}.
                </span>
              )}
            </p>
            {proposal && (
              <Note tone="warn">
                Call the crews of {count(proposal.vehicles, "vehicle")}{" "}
                {Date.parse(proposal.callAt) > Date.now() ? `on ${when(proposal.callAt)}` : "now"}, to leave on{" "}
                {when(proposal.start)}.
              </Note>
            )}
            <div className="row">
              {open && (
                <Link className="button primary" href={path`/storms/${open.name}`}>
                  Open the storm
                </Link>
              )}
              {maySteer && !open && <StartButton {...{ program, storms, proposal }} />}
              {maySteer && <ForecastButtons program={program} isTyped={source === ""} />}
            </div>
          </>
        )}
      </Loaded>
    </section>
  );
}

function StartButton(props: { program: Program; storms: Storm[]; proposal?: StormProposal }): ReactNode {
  const { program, storms, proposal } = props;
  const { api } = useSession();
  const [, navigate] = useLocation();
  const run = async (form: FormData): Promise<void> => {
    const route = path`/storms/${String(form.get("name")).trim()}`;
    await api.send("PUT", route, { program: program.name, ...phaseIn(form, program) });
    navigate(route);
  };
  const usual = `${program.name}-${localOf(proposal?.start ?? Date.now(), program.zone ?? "UTC").slice(0, 10)}`;
  const earlier = storms.filter(({ name }) => name.startsWith(usual)).length;
  const until =
    proposal &&
    Math.min(
      Math.max(Date.now(), Date.parse(proposal.snowEnds)) + AFTER_THE_SNOW_MILLIS,
      Date.parse(proposal.start) + LONGEST_MILLIS,
    );
  return (
    <DialogButton className="primary" label="Start a storm" title="Start a storm" action={{ label: "Start", run }}>
      <label>
        Name
        <input name="name" defaultValue={earlier > 0 ? `${usual}-${earlier + 1}` : usual} required />
      </label>
      <PhaseFields
        program={program}
        phase="keep-open"
        start={proposal && Date.parse(proposal.start) > Date.now() ? proposal.start : undefined}
        until={until ? new Date(until).toISOString() : undefined}
        isOut={(_, index) => index < (proposal?.vehicles ?? Infinity)}
      />
    </DialogButton>
  );
}

function ForecastButtons({ program, isTyped }: { program: Program; isTyped: boolean }): ReactNode {
  const { api } = useSession();
  const queries = useQueryClient();
  const [units] = useUnits();
  const zone = program.zone ?? "UTC";
  const send = async (method: "PUT" | "DELETE", body?: object): Promise<void> => {
    await api.send(method, path`/programs/${program.name}/forecast`, body);
    await queries.invalidateQueries({ queryKey: ["storms"] });
  };
  const run = (form: FormData): Promise<void> => {
    const cm = Number(form.get("depth")) * units.depthUnit.cm;
    return send("PUT", { periods: [{ from: timeIn(form, "from", zone), until: timeIn(form, "until", zone), cm }] });
  };
  return (
    <>
      <DialogButton label="Type a forecast" title={`Snow for ${program.name}`} action={{ label: "Save", run }}>
        <div className="pairs">
          <TimeField label="It begins" name="from" zone={zone} value={Date.now()} />
          <TimeField label="It ends" name="until" zone={zone} value={Date.now() + 12 * HOUR_MILLIS} />
          <label>
            Depth in {units.depthUnit.symbol}
            <input type="number" name="depth" min={0} step="any" required />
          </label>
        </div>
      </DialogButton>
      {isTyped && (
        <DialogButton
          label="Delete the forecast"
          title="Delete the typed forecast?"
          action={{ label: "Delete", danger: true, run: () => send("DELETE") }}
        >
          <p>That of a weather source holds again, if there is one.</p>
        </DialogButton>
      )}
    </>
  );
}
