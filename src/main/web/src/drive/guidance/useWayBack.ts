import { useMemo } from "react";
import type { Api } from "../../api/client";
import type { Assignment } from "../../api/schema";
import type { Streets } from "../../geo/streets";
import { useRoadRules } from "../dispatch/useDispatch";
import type { Course } from "../progress/course";
import type { Progress } from "../progress/useProgress";
import { RoadGraph, type WayBack } from "../progress/wayBack";
import type { Text } from "../texts";

const SETTING_OUT_METRES = 50;

interface Inputs {
  api: Api;
  route: Assignment;
  course: Course;
  streets?: Streets;
  progress: Progress;
  blocked: number[];
}

/** While the vehicle is off its route: the way to the first step that it has not driven, and that is open. */
export function useWayBack({ api, route, course, streets, progress, blocked }: Inputs): WayBack | undefined {
  const rules = useRoadRules(api, route);
  const { along, astray, heading } = progress;
  const isAstray = astray !== undefined;
  const graph = useMemo(() => {
    if (!isAstray || !streets || !rules) return undefined;
    const shut = streets
      .withIds(blocked.flatMap((step) => course.steps[step]?.segment ?? []))
      .flatMap(({ index }) => [2 * index, 2 * index + 1]);
    return new RoadGraph(streets, { ...rules, barred: [...rules.barred, ...shut] });
  }, [isAstray, streets, rules, blocked, course]);
  return useMemo(() => {
    if (!graph || !astray) return undefined;
    for (const { segment, forward, mode } of course.steps.slice(course.stepAhead(along))) {
      if (mode === "walk") break;
      const arc = segment === undefined ? undefined : graph.openArc(segment, forward);
      if (arc !== undefined) return graph.wayTo(arc, astray, heading, along < SETTING_OUT_METRES);
    }
    return undefined;
  }, [graph, course, along, astray, heading]);
}

export function instructionOf({ manoeuvre, street }: WayBack, t: Text): string {
  const name = street || t("direction.street.unnamed");
  if (manoeuvre === "u-turn") return t("direction.uTurn", name);
  return t(
    `direction.turn.${manoeuvre.replace(/-(\w)/, (_, letter: string) => letter.toUpperCase())}`,
    t("direction.onto", name),
  );
}
