import { createContext, type ReactNode, use, useEffect, useMemo } from "react";
import english from "../../../resources/org/arcfleet/common/messages.properties?raw";
import { Api, path } from "../api/client";
import type { AppTexts } from "../api/schema";
import { useStored } from "../common/stored";

const RETRY_MILLIS = 15_000;

/** The text with this code, with values in its places. */
export type Text = (code: string, ...values: (string | number)[]) => string;

export interface Texts {
  t: Text;
  tag: string;
  languages: AppTexts["languages"];
  choose(tag: string): void;
}

/** English is part of the app, so that it can speak before it has had a signal. */
const ENGLISH = Object.fromEntries(
  Array.from(english.matchAll(/^((?:app|direction)\.[^=]+)=(.*)$/gm), ([, code, text]) => [code, text]),
);

export function textFrom(texts: Record<string, string> = {}): Text {
  return (code, ...values) =>
    (texts[code] ?? ENGLISH[code] ?? code).replace(/\{(\d)\}/g, (_: string, place: string) =>
      String(values[Number(place)] ?? ""),
    );
}

const TextsContext = createContext<Texts>({ t: textFrom(), tag: "en", languages: [], choose: () => {} });

export function useTexts(): Texts {
  return use(TextsContext);
}

export const LANGUAGE_KEY = "drive.language";

/** The driver's choice, or else the phone's language. The last texts that came are kept for when there is no signal. */
export function WithTexts({ children }: { children: ReactNode }): ReactNode {
  const [chosen, choose] = useStored<string>(LANGUAGE_KEY);
  const [kept, keep] = useStored<AppTexts>("drive.texts");
  useEffect(() => {
    let wanted = true;
    const load = (): unknown =>
      new Api().get<AppTexts>(path`/languages/${chosen ?? navigator.languages.join(",")}`).then(
        (texts) => {
          clearInterval(timer);
          if (wanted) keep(texts);
        },
        () => {},
      );
    const timer = setInterval(load, RETRY_MILLIS);
    load();
    return () => {
      wanted = false;
      clearInterval(timer);
    };
  }, [chosen, keep]);
  const texts = useMemo(() => {
    const tag = kept?.tag ?? "en";
    document.documentElement.lang = tag;
    return { t: textFrom(kept?.texts), tag, languages: kept?.languages ?? [], choose };
  }, [kept, choose]);
  return <TextsContext value={texts}>{children}</TextsContext>;
}
