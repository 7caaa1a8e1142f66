import { path } from "../../api/client";
import type { Plan } from "../../api/schema";
import { usePlans } from "../queries";

/** Tells a plan from the others for the same shift, such as "No. 3, an edit of no. 1". Empty if it is the only one. */
export function nameAmong(plan: Plan, plans: Plan[]): string {
  const rivals = plans
    .filter(
      (other) => other.program === plan.program && other.start === plan.start && other.version === 1 && other.figures,
    )
    .sort((one, other) => Date.parse(one.requestedAt) - Date.parse(other.requestedAt));
  const numberOf = (id?: string): number => rivals.findIndex((other) => other.id === id) + 1;
  const [own, basis] = [numberOf(plan.original ?? plan.id), numberOf(plan.basis)];
  return own === 0 || rivals.length === 1 ? "" : `No. ${own}${basis > 0 ? `, an edit of no. ${basis}` : ""}`;
}

export function usePlanName(plan: Plan): string {
  return nameAmong(plan, usePlans(path`program=${plan.program}&version=1&limit=30`).data ?? []);
}
