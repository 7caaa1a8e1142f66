import { dayAndClock } from "../../common/times";

const ID = "[\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12}";
const INSTANT = /\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d+)?)?Z/g;

/** A message of the service as a person would say it: with local times, and without the ids that are there for programs. */
export function inWords(message: string, zone?: string): string {
  return message
    .replace(INSTANT, (time) => (Number.isNaN(Date.parse(time)) ? time : dayAndClock(time, zone)))
    .replace(new RegExp(`status of (plan|study) ${ID}`, "g"), "status of this $1")
    .replace(new RegExp(`no (plan|study) ${ID}`, "g"), "no such $1")
    .replace(new RegExp(`\\b(?:the )?(newer )?(plan|study) ${ID}`, "g"), "a $1$2")
    .replace(/^a /, "A ");
}
