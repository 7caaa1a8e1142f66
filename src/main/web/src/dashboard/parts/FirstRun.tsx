import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { useFirstPage } from "../queries";

/** Where a newcomer is on the way to the first published plan. After that it is gone. */
export function FirstRun({ step }: { step: number }): ReactNode {
  const { data: furthest = "/live" } = useFirstPage();
  return (
    furthest !== "/live" && (
      <ol className="first-run" aria-label="First steps">
        {["Map", "Fleet", "Plan", "Publish"].map((name, index) => (
          <li key={name} aria-current={index === step ? "step" : undefined} className={index < step ? "done" : ""}>
            <span>{index < step ? <Check aria-label="done" /> : index + 1}</span>
            {name}
          </li>
        ))}
      </ol>
    )
  );
}
