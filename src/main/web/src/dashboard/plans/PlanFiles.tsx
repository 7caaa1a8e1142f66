import { useQuery } from "@tanstack/react-query";
import { Printer } from "lucide-react";
import type { ReactNode } from "react";
import { path } from "../../api/client";
import type { AppTexts } from "../../api/schema";
import { useStored } from "../../common/stored";
import { DialogButton } from "../parts/DialogButton";
import { FOR_GOOD, type SolvedPlan } from "../queries";
import { ExportButton, useFileAddress } from "../runs/ExportButton";
import { useSession } from "../Session";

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
  const [language = "en", setLanguage] = useStored<string>("dashboard.sheets");
  const routeOf = (file: string): string => path`/plans/${plan.id}/${file}?language=${language}`;
  const print = async (form: FormData): Promise<void> => {
    const frame = Object.assign(document.createElement("iframe"), { id: "printout", title: "Printout" });
    frame.src = await addressOf(routeOf(String(form.get("file"))));
    frame.onload = () => {
      URL.revokeObjectURL(frame.src);
      frame.contentWindow?.print();
    };
    document.getElementById(frame.id)?.remove();
    document.body.append(frame);
  };
  const sheets = (
    <optgroup label="One driver's sheet (HTML)">
      {plan.figures.routes.map(({ vehicle }) => (
        <option key={vehicle} value={`${vehicle}-sheet.html`}>
          Sheet of {vehicle}
        </option>
      ))}
    </optgroup>
  );
  const languages = <SheetLanguage tag={language} onChange={setLanguage} />;
  return (
    <>
      <DialogButton
        label={
          <>
            <Printer /> Print
          </>
        }
        title="Print"
        action={{ label: "Print", run: print }}
      >
        <label>
          What
          <select name="file">
            <option value="report.html">The report, with every driver's sheet</option>
            {sheets}
          </select>
        </label>
        {languages}
      </DialogButton>
      <ExportButton
        fields={languages}
        routeOf={routeOf}
        nameOf={(file) => `${plan.program}-${plan.figures.start.slice(0, 10)}-${file}`}
      >
        {Object.entries(FILES).map(([file, text]) => (
          <option key={file} value={file}>
            {text}
          </option>
        ))}
        {sheets}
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

function SheetLanguage({ tag, onChange }: { tag: string; onChange(tag: string): void }): ReactNode {
  const { api } = useSession();
  const { data } = useQuery({
    queryKey: ["languages"],
    queryFn: () => api.get<AppTexts>("/languages/en"),
    ...FOR_GOOD,
  });
  return (
    <label>
      Language of the sheets
      <select value={tag} onChange={(event) => onChange(event.target.value)}>
        {data?.languages.map((language) => (
          <option key={language.tag} value={language.tag}>
            {language.name}
          </option>
        ))}
      </select>
    </label>
  );
}
