import { useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useLocation } from "wouter";
import type { Calendar } from "../../api/schema";
import { DialogButton } from "../parts/DialogButton";
import { ExportButton } from "../runs/ExportButton";
import { useSession } from "../Session";

export function DeleteButton({ calendar }: { calendar: Calendar }): ReactNode {
  const { api, maySteer } = useSession();
  const queries = useQueryClient();
  const [, navigate] = useLocation();
  const run = async (): Promise<void> => {
    await api.send("DELETE", `/calendars/${calendar.id}`);
    queries.removeQueries({ queryKey: ["calendars"] });
    navigate("/calendars");
  };
  return (
    maySteer && (
      <DialogButton label="Delete" title="Delete this calendar?" action={{ label: "Delete", danger: true, run }}>
        <p>Its days and its routes are lost.</p>
      </DialogButton>
    )
  );
}

export function CalendarExport({ calendar }: { calendar: Calendar }): ReactNode {
  return (
    <ExportButton
      routeOf={(file) => `/calendars/${calendar.id}/${file}`}
      nameOf={(file) => `${calendar.program}-${file.replace("plans/", "").replace("/", "-")}`}
    >
      <option value="report.html">The whole calendar, to print or pass on (HTML)</option>
      <option value="days.geojson">Each street's days for GIS (GeoJSON)</option>
      <option value="notify.csv">Who gets other days (CSV)</option>
      {calendar.figures?.days.map(({ name, title }) => (
        <option key={name} value={`plans/${name}/report.html`}>
          {title}: map and directions (HTML)
        </option>
      ))}
    </ExportButton>
  );
}
