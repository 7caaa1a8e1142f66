import type { StepView } from "../../api/schema";

/** What the crew does along a step, in a few words. One that was skipped is only passed through. */
export function dutyOf(steps: StepView[], index: number, serves: boolean): string {
  const step = steps[index];
  const onFoot = step?.mode === "walk";
  if (!serves) return onFoot ? "Walk only" : "Drive only";
  if (step?.product) {
    const kilograms = Math.round(step.load - (steps[index - 1]?.load ?? 0)).toLocaleString("en");
    return `${kilograms} kg ${step.product}${step.side ? `, ${step.side}` : ""}`;
  }
  const side = step?.side && step.side !== "both" ? ` ${step.side} side` : "";
  return onFoot ? `Walk, serve${side || " both sides"}` : `Serve${side}`;
}
