import { Menu as MenuIcon } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { useUnits } from "../common/units";
import { useTexts } from "./texts";

export function Menu({ waiting, onEnd, onSignOut }: { waiting: number; onEnd?(): void; onSignOut(): void }): ReactNode {
  const { t } = useTexts();
  const [units, chooseUnits] = useUnits();
  const dialog = useRef<HTMLDialogElement>(null);
  // The button is gone before its form could close the dialog.
  const end = (): void => {
    dialog.current?.close();
    onEnd?.();
  };
  const other = units.name === "km" ? "miles" : "km";
  return (
    <>
      <button type="button" aria-label={t("app.menu")} onClick={() => dialog.current?.showModal()}>
        <MenuIcon />
      </button>
      <dialog ref={dialog} aria-label={t("app.menu")}>
        <form method="dialog">
          <button type="submit" className="primary">
            {t("app.back")}
          </button>
          <button type="submit" onClick={() => chooseUnits(other)}>
            {t(`app.use.${other}`)}
          </button>
          <LanguageChoice />
          {onEnd && (
            <button type="button" onClick={end}>
              {t("app.end")}
            </button>
          )}
          <button type="submit" onClick={onSignOut}>
            {t("app.signOut")}
          </button>
          {waiting > 0 && <small>{t("app.kept", waiting)}</small>}
        </form>
      </dialog>
    </>
  );
}

export function LanguageChoice(): ReactNode {
  const { t, tag, languages, choose } = useTexts();
  return (
    languages.length > 1 && (
      <select aria-label={t("app.language")} value={tag} onChange={(event) => choose(event.target.value)}>
        {languages.map((language) => (
          <option key={language.tag} value={language.tag} lang={language.tag}>
            {language.name}
          </option>
        ))}
      </select>
    )
  );
}
