/** What the form says of each kind of work, and which fields it offers for it. */
export const PRESETS: Record<
  string,
  { what: string; start: string; capacity: string; districts?: true; splits?: true }
> = {
  plowing: { what: "Both directions, main roads first", start: "05:00", capacity: "none" },
  salting: { what: "One pass, with refills", start: "05:00", capacity: "6000" },
  waste: { what: "Each curb, with trips to the tip", start: "06:30", capacity: "9000", districts: true },
  sweeping: { what: "Each curb, with the broom on its side", start: "06:30", capacity: "4000", districts: true },
  mail: { what: "Each side, on foot or from the curb", start: "07:00", capacity: "16", districts: true, splits: true },
  feed: { what: "Troughs from one side, one feed a trip", start: "05:00", capacity: "9000", splits: true },
  sidewalks: { what: "Each sidewalk once, by a small machine", start: "05:00", capacity: "none" },
  cycleways: { what: "Each cycle path once, by a small machine", start: "05:00", capacity: "none" },
  inspection: { what: "Every street once", start: "08:00", capacity: "none" },
};

export const CLASSES = [
  "motorway",
  "trunk",
  "primary",
  "secondary",
  "tertiary",
  "unclassified",
  "residential",
  "living_street",
  "alley",
  "service",
  "path",
  "sidewalk",
];
