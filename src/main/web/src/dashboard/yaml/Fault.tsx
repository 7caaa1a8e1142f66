import { type ReactNode, useEffect, useState } from "react";
import { createPortal } from "react-dom";
import { capitalised } from "../../common/words";
import { inWords } from "../parts/inWords";
import { Note } from "../parts/states";

const PLACED = /^.*?, line \d+, ([\w.[\]-]+): (.*)$/s;

/** The control that shows this key, or else the nearest one that holds it. */
function controlFor(key: string): HTMLElement | undefined {
  const keyOf = (control: HTMLElement): string => control.dataset.key ?? "";
  return [...document.querySelectorAll<HTMLElement>("[data-key]")]
    .filter((control) => key.startsWith(keyOf(control)) && /^($|[.[])/.test(key.slice(keyOf(control).length)))
    .sort((one, other) => keyOf(other).length - keyOf(one).length)[0];
}

/** Why a program or a study was refused. In a form it stands at its field, and only beside the text does it name a line. */
export function Fault({ error, inText }: { error: Error; inText: boolean }): ReactNode {
  const [, key, problem = ""] = (inText ? undefined : PLACED.exec(error.message)) ?? [];
  const [control, setControl] = useState<HTMLElement>();
  useEffect(() => {
    const found = key === undefined ? undefined : controlFor(key);
    setControl(found);
    found?.closest("details")?.setAttribute("open", "");
    found?.setAttribute("aria-invalid", "true");
    found?.focus();
    return () => found?.removeAttribute("aria-invalid");
  }, [key]);
  if (key === undefined) return <Note tone="bad">{inWords(error.message)}</Note>;
  const words = capitalised(inWords(problem));
  const inForm = key
    .replace(/\[(\d+)]/g, (_, index: string) => ` ${Number(index) + 1}`)
    .replaceAll(".", ", ")
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return (
    <>
      <Note tone="bad">
        {control?.closest("label")?.firstChild?.textContent || capitalised(inForm)}: {words}
      </Note>
      {control?.parentElement && createPortal(<small className="fault">{words}</small>, control.parentElement)}
    </>
  );
}
