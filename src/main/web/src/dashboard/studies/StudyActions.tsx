import { useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { path } from "../../api/client";
import type { Study, StudyFigures } from "../../api/schema";
import { DialogButton } from "../parts/DialogButton";
import { ExportButton } from "../runs/ExportButton";
import { useSession } from "../Session";
import { everyPlan } from "./answers/figures";

const PLAN_FILES = {
  "report.html": "map and directions (HTML)",
  "routes.csv": "steps for a spreadsheet (CSV)",
  "routes.geojson": "routes for GIS (GeoJSON)",
  "routes.gpkg": "routes and unserved streets for GIS (GeoPackage)",
};

export function StudyActions({ study }: { study: Study }): ReactNode {
  const { api, maySteer } = useSession();
  const queries = useQueryClient();
  const [, navigate] = useLocation();
  const remove = async (): Promise<void> => {
    await api.send("DELETE", `/studies/${study.id}`);
    queries.removeQueries({ queryKey: ["studies"] });
    navigate("/studies");
  };
  return (
    <>
      {study.figures && <Export study={study} figures={study.figures} />}
      {maySteer && (
        <>
          <Link className="button" href={path`/studies/new/${study.program}/${study.id}`}>
            Change and run again
          </Link>
          <DialogButton
            label="Delete"
            title="Delete this study?"
            action={{ label: "Delete", danger: true, run: remove }}
          >
            <p>Its answers and its plans are lost.</p>
          </DialogButton>
        </>
      )}
    </>
  );
}

function Export({ study, figures }: { study: Study; figures: StudyFigures }): ReactNode {
  return (
    <ExportButton
      routeOf={(file) => `/studies/${study.id}/${file}`}
      nameOf={(file) => `${study.program}-${file.replace("plans/", "").replace("/", "-")}`}
    >
      <option value="study.html">The whole study, to print or pass on (HTML)</option>
      {everyPlan(figures).map(({ key, title }) => (
        <optgroup key={key} label={title}>
          {Object.entries(PLAN_FILES).map(([file, text]) => (
            <option key={file} value={`plans/${key}/${file}`}>
              {title}: {text}
            </option>
          ))}
        </optgroup>
      ))}
    </ExportButton>
  );
}
