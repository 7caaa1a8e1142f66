/** What the public API answers, as far as the apps read it. Times are ISO 8601. */

export type LonLat = [number, number];
export type Bounds = [west: number, south: number, east: number, north: number];
export type Role = "admin" | "operator" | "viewer" | "producer" | "driver";
export type Action = "serve" | "deadhead" | "reload" | "break" | "wait" | "park" | "office";
export type PlanStatus = "queued" | "solving" | "draft" | "published" | "superseded" | "failed" | "cancelled";

export interface Page<T> {
  items: T[];
  nextOffset?: number;
}

export interface Caller {
  name: string;
  role: Role;
  vehicle?: string;
  expiresAt?: string;
}

export interface Token extends Caller {
  id: string;
  createdAt: string;
  signedIn: boolean;
  token?: string;
}

export interface AuditEntry {
  id: number;
  time: string;
  actor: string;
  role?: Role;
  action: string;
  target: string;
  detail?: string;
}

export interface Settings {
  mapStyle?: string;
  publicUrl?: string;
}

export interface NetworkSummary {
  name: string;
  version: number;
  importedAt: string;
}

export interface Finding {
  type: string;
  source?: string;
  at?: LonLat;
  detail: string;
}

export interface Attribute {
  name: string;
  values: string[];
}

export interface LayerReport {
  crs: string;
  options: Record<string, string>;
  recognised: { role: string; field?: string; meaning: string }[];
  /** Absent from the report of the first release, whose notes are not among the network's warnings. */
  unused?: string[];
  attributes: Attribute[];
  notes: string[];
}

export interface StoredFile {
  name: string;
  rows: number;
  geometry: "none" | "points" | "lines" | "polygons";
  attributes: Attribute[];
  notes: string[];
  warnings?: string[];
}

export interface Network extends NetworkSummary {
  layer?: LayerReport;
  changes?: { unchanged: number; changed: number; added: number; removed: number };
  segments: number;
  km: number;
  connectedKm: number;
  oneWayKm: number;
  bannedTurns: number;
  drivingSide: string;
  warnings?: string[];
  bounds: Bounds;
  center: LonLat;
  findingCounts: Record<string, number>;
  findingTypes: Record<string, { title: string; consequence: string }>;
  findings: Finding[];
}

export interface StreetsAnswer {
  network: string;
  version: number;
  drivingSide: "right" | "left";
  openStreetMap: boolean;
  segments: { id: string; street: string; roadClass: string; oneWay: number; line: string }[];
}

export interface Program {
  name: string;
  network: string;
  /** Preset, zone and publish are absent if the program cannot be read. */
  preset?: string;
  zone?: string;
  nextRun?: string;
  publish?: "automatic" | "manual";
  vehicles: string[];
  tables: string[];
  warnings: string[];
}

export interface PriorityFigures {
  priority: number;
  serviceKm: number;
  finish: string;
  finishSeconds: number;
}

export interface RouteFigures {
  vehicle: string;
  start: string;
  end: string;
  seconds: number;
  serviceKm: number;
  deadheadKm: number;
  trips: number;
  /** Only for a route that walks. Its trips are then its loops. */
  walkKm?: number;
  parks?: number;
}

/** How many workdays a mail program fills, and the ways to staff them. */
export interface Workload {
  workdaySeconds: number;
  workdays: number;
  remainder: string;
  remnant?: string | null;
  options: { remainder: string; routes: number; routeSeconds: number; remnantSeconds: number }[];
}

export interface Figures {
  zone: string;
  start: string;
  end: string;
  cost: number;
  lowerBound: number;
  gap: number | null;
  serviceKm: number;
  deadheadKm: number;
  deadheadShare: number;
  servedTasks: number;
  unservedTasks: number;
  unservedKm: number;
  unservedByCause: { cause: string; tasks: number }[];
  priorities: PriorityFigures[];
  routes: RouteFigures[];
  idleVehicles: string[];
  workload?: Workload | null;
  warnings: string[];
}

export interface Plan {
  id: string;
  program: string;
  status: PlanStatus;
  version: number;
  original?: string;
  basis?: string;
  reason?: string;
  progress?: { fraction: number; stage?: string };
  start: string;
  end?: string;
  network: string;
  networkVersion?: number;
  supersededBy?: string;
  requestedAt: string;
  publishedAt?: string;
  figures?: Figures;
}

export type SolvedPlan = Plan & { figures: Figures; networkVersion: number };

export interface RouteLines {
  vehicle: string;
  start: string;
  service: string[];
  deadhead: string[];
  actions: Action[];
  segments: string[];
  priorities: number[];
  seconds: number[];
  lines: string[];
}

export interface Unserved {
  segment: string;
  street: string;
  priority: number;
  cause: string;
  reason: string;
}

export interface Edit {
  segment: string;
  vehicle?: string;
  pinned: boolean;
  priority?: number;
}

export interface PlanEdits {
  items: Edit[];
  /** The pins to vehicles that the program no longer has. */
  lapsed: Edit[];
}

export interface EditRequest {
  segments: string[];
  vehicle?: string;
  pin?: boolean;
  priority?: number;
  reset?: boolean;
}

export interface VehicleProgress {
  vehicle: string;
  assignment: number;
  acknowledgedAt?: string;
  steps: number;
  servedTasks: number;
  tasksAhead: number;
  step?: number;
  reportedAt?: string;
  lateSeconds?: number;
  onRoute?: boolean;
  lon?: number;
  lat?: number;
  heading?: number;
}

export interface UnservedWork {
  cause: string;
  reason: string;
  tasks: { segment: string; street: string }[];
}

export interface PlanProgress {
  published?: string;
  tasks: number;
  servedTasks: number;
  tasksAhead: number;
  vehicles: VehicleProgress[];
  unserved: UnservedWork[];
  conflicts: string[];
  warnings: string[];
}

export interface VehiclePosition {
  assignment?: number;
  step?: number;
  metres?: number;
  onRoute?: boolean;
  lon?: number;
  lat?: number;
  likelyStep?: number;
  skipped?: number[];
}

export interface Notice {
  kind: "issued" | "withdrawn";
  vehicle: string;
  sequence: number;
  plan: string;
  program: string;
  replaces: number[];
}

export interface Vehicle {
  id: string;
  lastSequence: number;
  assignment?: Notice;
  serviceTime?: string;
}

export type Manoeuvre =
  | "depart"
  | "straight"
  | `${"keep-" | "slight-" | "sharp-" | ""}${"left" | "right"}`
  | "u-turn"
  | "roundabout"
  | "stop"
  | "arrive";

export interface Direction {
  step: number;
  manoeuvre: Manoeuvre;
  street: string;
  action?: Action;
  instruction: string;
}

export interface AssignmentStep {
  action: Action;
  segment?: string;
  forward: boolean;
  pass: number;
  street: string;
  side?: "left" | "right" | "both";
  mode: "drive" | "walk";
  /** What the trip has served by the end of the step, in kilograms. */
  load: number;
  product?: string;
  coordinates: LonLat[];
}

export interface Assignment {
  vehicle: string;
  sequence: number;
  plan: string;
  /** The first version of its plan. */
  original: string;
  program: string;
  network: string;
  networkVersion: number;
  zone: string;
  start: string;
  end: string;
  steps: AssignmentStep[];
  directions: Direction[];
}

export interface CloudEvent {
  specversion: "1.0";
  id: string;
  source: string;
  type: string;
  subject: string;
  time: string;
  data?: Record<string, unknown>;
}

export interface Condition {
  event: CloudEvent;
  segments: string[];
  reason?: string;
}

export interface EventOutcome {
  id?: string;
  source?: string;
  type?: string;
  subject?: string;
  status: "applied" | "ignored" | "rejected";
  reason?: string;
  segments: string[];
  warnings: string[];
  deliveries: number;
  receivedAt: string;
  event?: CloudEvent;
}

export interface DeadLetter {
  id: number;
  topic: string;
  reason: string;
  preview: string;
  truncated: boolean;
  receivedAt: string;
  replayedAt?: string;
}

/** The operators' stream, by the name of the event. */
export interface Changes {
  reset: object;
  plan: Pick<Plan, "id" | "program" | "status" | "original">;
  assignment: Notice;
  acknowledgement: { vehicle: string; sequence: number };
  vehicle: Pick<VehicleProgress, "vehicle" | "assignment" | "reportedAt" | "step" | "lon" | "lat" | "heading">;
  served: { program: string; segments: Record<string, number> };
  event: { type?: string };
}
