import type { StepView } from "../../api/schema";
import { pageLanguage } from "../../common/words";
import type { Text } from "../texts";

/** What the crew does along a step, in a few words. One that was skipped is only passed through. */
export function dutyOf(steps: StepView[], index: number, serves: boolean, t: Text): string {
  const step = steps[index];
  const onFoot = step?.mode === "walk";
  if (!serves) return t(onFoot ? "app.duty.walk" : "app.duty.drive");
  if (step?.product) {
    const kilograms = Math.round(step.load - (steps[index - 1]?.load ?? 0)).toLocaleString(pageLanguage());
    return `${kilograms} kg ${step.product}${step.side ? `, ${t(`app.side.${step.side}`)}` : ""}`;
  }
  const side = step?.side ?? "both";
  return t(onFoot ? `app.duty.walk.${side}` : side === "both" ? "app.duty.serve" : `app.duty.serve.${side}`);
}
