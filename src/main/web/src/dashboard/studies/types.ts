/** What the API answers about studies. Times of finishing are seconds from the start. */

export type StudyStatus = "queued" | "solving" | "done" | "failed" | "cancelled";

export interface Finish {
  priority: number;
  seconds: number;
}

/** With no priority, it is for all of the work. */
export interface Deadline {
  priority?: number;
  seconds: number;
}

export interface Penalty {
  total: number;
  time: number;
  deadhead: number;
  offClass: number;
}

export interface VariantRoute {
  vehicle: string;
  routeClass: number;
  seconds: number;
  overShiftSeconds: number;
  serviceKm: number;
  deadheadKm: number;
}

export interface Variant {
  key: string;
  title: string;
  description: string;
  workingSeconds: number;
  serviceKm: number;
  deadheadKm: number;
  interlaceShare: number;
  shortestSeconds: number;
  longestSeconds: number;
  spreadSeconds: number;
  priorities: Finish[];
  routesOverShift: number;
  overShiftSeconds: number;
  unservedTasks: number;
  unservedKm: number;
  meetsServiceLevel: boolean;
  penalty: Penalty;
  routes: VariantRoute[];
  sites: { name: string; lon: number; lat: number }[];
}

export interface CurvePoint {
  vehicles: number;
  routes: number;
  finishSeconds: number;
  priorities: Finish[];
  workingSeconds: number;
  routesOverShift: number;
  unservedKm: number;
  meetsServiceLevel: boolean;
}

export interface Curve {
  points: CurvePoint[];
  fewest?: number;
  plan?: Variant;
}

export interface StudyFigures {
  conclusions: string[];
  targets: { priority: number; leastSeconds: number; mostSeconds: number }[];
  serviceLevel: Deadline[];
  plans: Variant[];
  absent: { key: string; title: string; reason: string }[];
  curve?: Curve;
  depots: Variant[];
  warnings: string[];
}

export interface Study {
  id: string;
  program: string;
  status: StudyStatus;
  reason?: string;
  progress?: { fraction: number; stage?: string };
  network: string;
  networkVersion: number;
  requestedAt: string;
  conclusions?: string[];
  figures?: StudyFigures;
}

export type DoneStudy = Study & { figures: StudyFigures };
