import { type ReactNode, useMemo, useState } from "react";
import type { Calendar, CalendarDays, CalendarFigures } from "../../api/schema";
import { dayAndClock } from "../../common/times";
import { count } from "../../common/words";
import { type Segment, type Streets, streetName } from "../../geo/streets";
import { CityMap } from "../map/CityMap";
import { Selected } from "../map/marks";
import { MapPage } from "../parts/page";
import { Note } from "../parts/states";
import { Warnings } from "../parts/Warnings";
import { PALETTE } from "../routes/colours";
import { useSession } from "../Session";
import { AskButton } from "./AskButton";
import { CalendarExport, DeleteButton } from "./actions";
import { MasterButton } from "./master";
import { ChangeTable, DayTable, Holidays } from "./tables";
import { DayLayers, DayRoutes } from "./WeekMap";
import { dayOf, daysAfter, estimate, type Moves } from "./week";

interface Props {
  calendar: Calendar;
  figures: CalendarFigures;
  streets: Streets;
  week: CalendarDays;
}

/** A calendar as a map and a table. Streets that are moved change both at once. */
export function WeekView({ calendar, figures, streets, week }: Props): ReactNode {
  const { maySteer } = useSession();
  const [moves, setMoves] = useState<Moves>({});
  const [selected, setSelected] = useState<Segment[]>([]);
  const [focus, setFocus] = useState<string>();
  const byId = useMemo(() => new Map(week.segments.map((own) => [own.segment, own])), [week]);
  const colours = useMemo(
    () => new Map(figures.days.map(({ name }, index) => [name, PALETTE[index % PALETTE.length] ?? ""])),
    [figures],
  );
  const select = (segments: Segment[]): void => setSelected(segments.filter(({ id }) => byId.has(id)));
  const chosen = selected.flatMap(({ id }) => byId.get(id) ?? []);
  const present = new Set(chosen.flatMap((own) => daysAfter(own, week, moves)));
  const movable = chosen.filter(({ choice }) => (week.choices[choice]?.length ?? 0) > 1);
  const names = new Set(selected.map(({ street }) => streetName(street)));
  const moved = Object.keys(moves).length;
  const move = (day: string): void => {
    setMoves({ ...moves, ...Object.fromEntries(movable.map(({ segment }) => [segment, day])) });
    setSelected([]);
    setFocus(undefined);
  };

  const panel = (
    <>
      <header>
        <h1>Calendar of {calendar.program}</h1>
        <p className="quiet">
          {dayAndClock(calendar.requestedAt)}. {calendar.conclusions?.join(" ")}
        </p>
      </header>
      <div className="row">
        <CalendarExport calendar={calendar} />
        {maySteer && <AskButton label="Plan again" from={calendar} />}
        <DeleteButton calendar={calendar} />
      </div>
      <DayTable
        planned={figures.days}
        days={estimate(figures.days, week, moves)}
        onFocus={setFocus}
        {...{ colours, focus }}
      />
      {selected.length === 0 ? (
        <small>
          Click a day for its routes. Click a street, find one, or drag a box with Shift held, to see its days or to
          move it.
        </small>
      ) : (
        <section className="stack close" aria-label="Chosen streets">
          <h2>
            {names.size === 1 ? [...names] : count(names.size, "street")}, {count(selected.length, "block")}
          </h2>
          <p>
            {figures.days
              .filter(({ name }) => present.has(name))
              .map(({ title }) => title)
              .join("; ") || "Not served"}
          </p>
          {movable.length < chosen.length && (
            <Note tone="info">
              The program's rules set the days of {count(chosen.length - movable.length, "block")}.
            </Note>
          )}
          {maySteer && movable.length > 0 && (
            <label>
              Move to
              <select value="" onChange={(event) => move(event.target.value)}>
                <option value="">Choose a day</option>
                {figures.days
                  .filter(({ name }) => name === dayOf(name) && Number(name[0]) <= week.weeks)
                  .map(({ name, title }) => (
                    <option key={name} value={name}>
                      {title}
                    </option>
                  ))}
              </select>
            </label>
          )}
        </section>
      )}
      <ChangeTable changes={figures.changes} />
      <Holidays program={calendar.program} />
      <Warnings of={figures.warnings} />
    </>
  );
  const footer = (
    <div className="row end">
      {moved === 0 ? (
        <MasterButton program={calendar.program} of={{ calendar: calendar.id }} />
      ) : (
        <>
          <small className="grow">{count(moved, "block")} moved. The times are estimates.</small>
          <button type="button" onClick={() => setMoves({})}>
            Undo
          </button>
          <AskButton className="primary" label="Plan these days" from={calendar} moves={moves} />
        </>
      )}
    </div>
  );
  return (
    <MapPage title={`Calendar of ${calendar.program}`} {...{ panel, footer }}>
      <CityMap
        streets={streets}
        covered
        onPoint={(place, reach) => select([streets.nearest(place, reach) ?? []].flat())}
        onBox={(box) => select(streets.within(box))}
        onFound={({ segments }) => select(segments)}
      >
        {focus ? (
          <DayRoutes calendar={calendar.id} day={focus} side={streets.side} />
        ) : (
          <DayLayers {...{ streets, week, moves, colours }} />
        )}
        <Selected segments={selected} />
      </CityMap>
    </MapPage>
  );
}
