/** Times in words. A time is shown in the program's zone where one is given, on the browser's kind of clock. */

import { pageLanguage } from "./words";

type Time = string | number;

const formats = new Map<string, Intl.DateTimeFormat>();
const { hourCycle } = new Intl.DateTimeFormat(undefined, { hour: "numeric" }).resolvedOptions();

function format(time: Time, zone: string | undefined, parts: Intl.DateTimeFormatOptions): string {
  // Java also takes zones such as Z and UTC+02:00, and offsets with seconds.
  const timeZone = zone === "Z" ? "UTC" : zone?.replace(/^(UTC|GMT|UT)(?=[+-])/, "").replace(/(:\d\d):\d\d$/, "$1");
  const key = JSON.stringify([pageLanguage(), timeZone, parts]);
  const known =
    formats.get(key) ??
    new Intl.DateTimeFormat(parts.timeZoneName ? "en" : pageLanguage(), { ...parts, timeZone, hourCycle });
  formats.set(key, known);
  return known.format(new Date(time));
}

export function clock(time: Time, zone?: string): string {
  return format(time, zone, { hour: "numeric", minute: "2-digit" });
}

export function day(time: Time, zone?: string): string {
  return format(time, zone, { weekday: "short", month: "short", day: "numeric" });
}

export function dayAndClock(time: Time, zone?: string): string {
  return `${day(time, zone)}, ${clock(time, zone)}`;
}

/** By how many milliseconds the zone's clocks are ahead of UTC at this time. */
export function zoneOffset(time: number, zone: string): number {
  const [, sign, hours = 0, minutes = 0] =
    /GMT([+-])(\d+):(\d+)/.exec(format(time, zone, { timeZoneName: "longOffset" })) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

/** A time on the zone's clocks, as 2027-01-12T05:00. The offset is taken twice, for the days when it changes. */
export function instantOf(local: string, zone: string): number {
  const wall = Date.parse(`${local}Z`);
  return wall - zoneOffset(wall - zoneOffset(wall, zone), zone);
}

/** The reverse of instantOf. */
export function localOf(time: Time, zone: string): string {
  const millis = new Date(time).getTime();
  return new Date(millis + zoneOffset(millis, zone)).toISOString().slice(0, 16);
}

export function duration(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes} min`;
  return `${Math.floor(minutes / 60).toLocaleString("en")} h ${String(minutes % 60).padStart(2, "0")} min`;
}

/** Rounded up, so that what is late never reads as 0 min. */
export function lateBy(seconds: number): string {
  return duration(60 * Math.ceil(seconds / 60));
}
