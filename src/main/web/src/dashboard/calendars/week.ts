import type { CalendarDays, DayFigures, SegmentWeek } from "../../api/schema";

/** By segment, the day that the user has given it. */
export type Moves = Record<string, string>;

const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

/** A day's name without its run, such as "1-mon". */
export function dayOf(name: string): string {
  return name.slice(0, 5);
}

function distance(one: string, other: string): number {
  const index = (name: string): number => 7 * Number(name[0]) + WEEKDAYS.indexOf(name.slice(2, 5));
  return Math.abs(index(one) - index(other));
}

/** The days that a segment has after the moves: of those that its rules allow, the nearest to the one that it was given. */
export function daysAfter(segment: SegmentWeek, week: CalendarDays, moves: Moves): string[] {
  const wanted = moves[segment.segment];
  if (wanted === undefined || segment.days.some((name) => dayOf(name) === wanted)) return segment.days;
  const choices = week.choices[segment.choice] ?? [];
  if (choices.length < 2) return segment.days;
  const away = (pattern: string[]): number => Math.min(...pattern.map((name) => distance(name, wanted)));
  return choices.reduce((best, pattern) => (away(pattern) < away(best) ? pattern : best));
}

/** Each day's figures with about the time and the households that the moves leave it. */
export function estimate(days: DayFigures[], week: CalendarDays, moves: Moves): DayFigures[] {
  const byName = new Map(days.map((day) => [day.name, { ...day }]));
  const add = (segment: SegmentWeek, names: string[], sign: number): void => {
    for (const day of names.flatMap((name) => byName.get(name) ?? [])) {
      day.seconds = Math.max(0, day.seconds + sign * segment.seconds);
      day.households += sign * segment.households;
    }
  };
  for (const segment of week.segments.filter((own) => own.segment in moves)) {
    add(segment, daysAfter(segment, week, moves), 1);
    add(segment, segment.days, -1);
  }
  return [...byName.values()];
}
