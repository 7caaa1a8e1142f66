import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo, useState } from "react";
import type { LonLat, Variant } from "../../../api/schema";
import { duration } from "../../../common/times";
import { useUnits } from "../../../common/units";
import { boundsOf } from "../../../geo/geometry";
import type { Streets } from "../../../geo/streets";
import { MasterButton } from "../../calendars/master";
import { CityMap } from "../../map/CityMap";
import { INK, Legend, Sites } from "../../map/marks";
import { Loaded } from "../../parts/states";
import { FOR_GOOD, useStreets } from "../../queries";
import { ColouredRoutes } from "../../routes/ColouredRoutes";
import { routeColours } from "../../routes/colours";
import { FocusButton } from "../../routes/FocusButton";
import { linesOf, loadRoutes, type Route } from "../../routes/routes";
import { useSession } from "../../Session";
import type { DoneStudy } from "./figures";
import { everyPlan, REDESIGNED } from "./figures";

const DIMMED = 0.16;

/** Any two of the study's plans beside each other: at first, today's routes and the redesign. */
export function PlanMaps({ study }: { study: DoneStudy }): ReactNode {
  const [first, ...others] = everyPlan(study.figures);
  const second = others.find(({ key }) => key === REDESIGNED) ?? others[0];
  return (
    <div className="abreast">
      {first && <PlanPanel study={study} label="Plan on the first map" first={first} />}
      {second && <PlanPanel study={study} label="Plan on the second map" first={second} />}
    </div>
  );
}

function PlanPanel({ study, label, first }: { study: DoneStudy; label: string; first: Variant }): ReactNode {
  const { api } = useSession();
  const plans = everyPlan(study.figures);
  const [plan, setPlan] = useState(first);
  const [focus, setFocus] = useState<string>();
  const streets = useStreets(study.network, study.networkVersion);
  const routes = useQuery({
    queryKey: ["study routes", study.id, plan.key],
    queryFn: () => loadRoutes(api, `/studies/${study.id}/plans/${plan.key}/lines`),
    ...FOR_GOOD,
  });
  const colours = useMemo(() => routeColours(routes.data ?? []), [routes.data]);
  const choose = (key: string): void => {
    setPlan(plans.find((other) => other.key === key) ?? plan);
    setFocus(undefined);
  };
  return (
    <section className="card stack close study-part">
      <select aria-label={label} value={plan.key} onChange={(event) => choose(event.target.value)}>
        {plans.map(({ key, title }) => (
          <option key={key} value={key}>
            {title}
          </option>
        ))}
      </select>
      <div className="row">
        <small className="grow">{plan.description}</small>
        <MasterButton program={study.program} of={{ study: study.id, plan: plan.key }} />
      </div>
      <div className="stage study-map">
        <Loaded query={streets}>
          {(loaded) => (
            <Loaded query={routes}>
              {(all) => <PlanMap streets={loaded} routes={all} {...{ plan, colours, focus }} />}
            </Loaded>
          )}
        </Loaded>
      </div>
      <RouteTable {...{ plan, colours, focus }} onFocus={setFocus} />
    </section>
  );
}

interface Shown {
  plan: Variant;
  colours: Map<string, string>;
  focus?: string;
}

function PlanMap({ streets, routes, plan, colours, focus }: Shown & { streets: Streets; routes: Route[] }): ReactNode {
  const focused = useMemo(() => routes.filter((route) => route.vehicle === focus), [routes, focus]);
  const view = useMemo(() => boundsOf(linesOf(focused.length > 0 ? focused : routes)), [focused, routes]);
  const sites = useMemo(() => plan.sites.map(({ name, lon, lat }) => ({ name, at: [lon, lat] as LonLat })), [plan]);
  const { side } = streets;
  return (
    <CityMap streets={streets} view={view} covered inPage>
      <ColouredRoutes slot="lines" opacity={focused.length > 0 ? DIMMED : 1} {...{ routes, colours, side }} />
      <ColouredRoutes slot="focus" routes={focused} {...{ colours, side }} />
      <Sites sites={sites} />
      <Legend
        keys={[
          { name: "Service", colour: INK },
          { name: "Deadhead", colour: INK, shape: "dashed" },
        ]}
      />
    </CityMap>
  );
}

function RouteTable({ plan, colours, focus, onFocus }: Shown & { onFocus(vehicle?: string): void }): ReactNode {
  const [units] = useUnits();
  return (
    <div className="study-routes">
      <table>
        <thead>
          <tr>
            <th>Route</th>
            <th className="number">Class</th>
            <th className="number">Served</th>
            <th className="number">Deadhead</th>
            <th className="number">Time</th>
          </tr>
        </thead>
        <tbody>
          {plan.routes.map(({ vehicle, routeClass, serviceKm, deadheadKm, seconds, overShiftSeconds }) => (
            <tr key={vehicle} className={vehicle === focus ? "chosen" : undefined}>
              <th>
                <FocusButton {...{ vehicle, colours, focus, onFocus }} />
              </th>
              <td className="number">{routeClass}</td>
              <td className="number">{units.length(serviceKm)}</td>
              <td className="number">{units.length(deadheadKm)}</td>
              <td className="number">
                {overShiftSeconds > 0 && <span className="pill warn">Over the shift</span>} {duration(seconds)}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
