import { useMutation } from "@tanstack/react-query";
import { Printer } from "lucide-react";
import type { ReactNode } from "react";
import { path } from "../../api/client";
import type { SolvedPlan } from "../queries";
import { ExportButton, useFileAddress } from "../runs/ExportButton";

const FILES = {
  "report.html": "Report with map and directions (HTML)",
  "routes.csv": "Steps for a spreadsheet (CSV)",
  "routes.geojson": "Routes for GIS (GeoJSON)",
  "routes.gpkg": "Routes and unserved streets for GIS (GeoPackage)",
  "routes.kml": "Routes for Google Earth (KML)",
  "unserved.geojson": "Unserved streets for GIS (GeoJSON)",
  "plan.json": "Figures (JSON)",
};

/** The buttons that print a plan and export it. */
export function PlanFiles({ plan }: { plan: SolvedPlan }): ReactNode {
  const addressOf = useFileAddress();
  const routeOf = (file: string): string => path`/plans/${plan.id}/${file}`;
  const print = useMutation({
    mutationFn: async () => {
      const frame = Object.assign(document.createElement("iframe"), { id: "printout", title: "Printout" });
      frame.src = await addressOf(routeOf("report.html"));
      frame.onload = () => {
        URL.revokeObjectURL(frame.src);
        frame.contentWindow?.print();
      };
      document.getElementById(frame.id)?.remove();
      document.body.append(frame);
    },
  });
  return (
    <>
      <button type="button" disabled={print.isPending} onClick={() => print.mutate()}>
        <Printer /> Print
      </button>
      <ExportButton routeOf={routeOf} nameOf={(file) => `${plan.program}-${plan.figures.start.slice(0, 10)}-${file}`}>
        {Object.entries(FILES).map(([file, text]) => (
          <option key={file} value={file}>
            {text}
          </option>
        ))}
        <optgroup label="One route for a navigation app (GPX)">
          {plan.figures.routes.map(({ vehicle }) => (
            <option key={vehicle} value={`${vehicle}.gpx`}>
              {vehicle}
            </option>
          ))}
        </optgroup>
      </ExportButton>
    </>
  );
}
