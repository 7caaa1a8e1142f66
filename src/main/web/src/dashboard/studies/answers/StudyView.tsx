import type { ReactNode } from "react";
import { dayAndClock, duration } from "../../../common/times";
import { ListPage } from "../../parts/page";
import { Warnings } from "../../parts/Warnings";
import { StudyActions } from "../StudyActions";
import { FleetChart } from "./FleetChart";
import { FleetTable } from "./FleetTable";
import type { DoneStudy } from "./figures";
import { REDESIGNED } from "./figures";
import { PlanMaps } from "./PlanMaps";
import { HaulingTables, SitingTable } from "./ResourceTables";
import { SideBySide } from "./SideBySide";
import { TradeChoice } from "./TradeChoice";

/** The answers first, then the figures behind them, then the routes. */
export function StudyView({ study }: { study: DoneStudy }): ReactNode {
  const { figures } = study;
  const { curve, targets, trade, siting, hauling } = figures;
  const asTheyAre = figures.plans
    .filter(({ key }) => key === REDESIGNED)
    .map((plan) => ({ ...plan, title: "Sites as they are" }));
  const ranges = targets.map(
    (target) => `class ${target.priority}, ${duration(target.leastSeconds)} to ${duration(target.mostSeconds)}`,
  );
  return (
    <ListPage
      title={`Study of ${study.program}`}
      lead={`Asked for on ${dayAndClock(study.requestedAt)}. Its plans are for an ordinary day, and go to no driver unless one is made the master.`}
      actions={<StudyActions study={study} />}
    >
      {figures.conclusions.length > 0 && (
        <ul className="card study-part conclusions" aria-label="Answers">
          {figures.conclusions.map((sentence) => (
            <li key={sentence}>{sentence}</li>
          ))}
        </ul>
      )}
      <Warnings of={figures.warnings} />
      {trade && (
        <Part title="What priorities cost">
          <TradeChoice program={study.program} points={trade} />
        </Part>
      )}
      <div className="abreast">
        <Part title="The plans side by side">
          <SideBySide plans={figures.plans} figures={figures} withPenalty={!trade} />
          {ranges.length > 0 && <small>Target times of a route: {ranges.join("; ")}.</small>}
          {figures.absent.map(({ key, title, reason }) => (
            <small key={key}>
              There is no plan “{title}”. {reason}
            </small>
          ))}
        </Part>
        {curve && curve.points.length > 0 && (
          <Part title="Fleet size against finishing time">
            <FleetChart curve={curve} level={figures.serviceLevel} />
            <FleetTable curve={curve} />
          </Part>
        )}
      </div>
      {figures.depots.length > 0 && (
        <Part title="Depots">
          <SideBySide plans={[...asTheyAre, ...figures.depots]} figures={figures} />
        </Part>
      )}
      {siting && siting.options.length > 0 && (
        <Part title="Depots and fleet, by yearly cost">
          <SitingTable siting={siting} />
        </Part>
      )}
      {hauling && hauling.sectors.length > 0 && (
        <Part title="Snow hauling">
          <HaulingTables hauling={hauling} />
        </Part>
      )}
      <PlanMaps study={study} />
    </ListPage>
  );
}

function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="card stack close study-part" aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}
