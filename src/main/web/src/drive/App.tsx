import { type ReactNode, useEffect, useMemo, useState } from "react";
import { Api, ApiError } from "../api/client";
import type { Caller, Token } from "../api/schema";
import { takeLink, tokenIn } from "../common/signInLink";
import { useStored } from "../common/stored";
import { LanguageChoice } from "./Menu";
import { Shift } from "./Shift";
import { LANGUAGE_KEY, useTexts } from "./texts";

/** Where a link's values are kept. With the position "vehicle", the app follows the truck's own tracker and not the phone's GPS. */
export const LINK_KEYS = {
  token: "drive.token",
  code: "drive.code",
  position: "drive.position",
  language: LANGUAGE_KEY,
};

const TIMEOUT_MILLIS = 30_000;
const RETRY_MILLIS = 3000;
const CODE = /^\s*[a-z\d]{5}[\s-]*[a-z\d]{5}\s*$/i;

/** Signs in. The token's vehicle is remembered, so that the app opens with no signal. */
export function App(): ReactNode {
  const { t } = useTexts();
  const [token, setToken] = useStored<string>(LINK_KEYS.token);
  const [code, setCode] = useStored<string>(LINK_KEYS.code);
  const [known, setKnown] = useStored<{ token: string; vehicle: string }>("drive.vehicle");
  const [position] = useStored<string>(LINK_KEYS.position);
  const [problem, setProblem] = useState<string>();
  const vehicle = known?.token === token ? known?.vehicle : undefined;
  const api = useMemo(() => {
    const onRevoked = (): void => {
      setProblem("app.signIn.invalid");
      setToken(undefined);
    };
    return token === undefined ? undefined : new Api(token, onRevoked, TIMEOUT_MILLIS);
  }, [token, setToken]);

  useEffect(() => {
    if (code === undefined) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const redeem = async (): Promise<void> => {
      try {
        setToken(
          (await new Api(undefined, undefined, TIMEOUT_MILLIS).send<Token>("POST", "/sign-in-codes/redeem", { code }))
            .token,
        );
        setProblem(undefined);
        setCode(undefined);
      } catch (error) {
        if (error instanceof ApiError && error.isFinal) {
          setProblem("app.signIn.invalid");
          setCode(undefined);
        } else {
          setProblem("app.waiting");
          timer = setTimeout(redeem, RETRY_MILLIS);
        }
      }
    };
    void redeem();
    return () => clearTimeout(timer);
  }, [code, setCode, setToken]);

  useEffect(() => {
    if (!api || token === undefined || vehicle !== undefined) return;
    const identify = async (): Promise<void> => {
      try {
        const caller = await api.get<Caller>("/tokens/self");
        setProblem(caller.vehicle ? undefined : "app.signIn.noDriver");
        if (caller.vehicle) setKnown({ token, vehicle: caller.vehicle });
        else setToken(undefined);
      } catch (error) {
        if (error instanceof ApiError && error.status !== 401) setProblem("app.waiting");
      }
    };
    void identify();
    const timer = setInterval(identify, RETRY_MILLIS);
    return () => clearInterval(timer);
  }, [api, token, vehicle, setKnown, setToken]);

  if (api && vehicle !== undefined && code === undefined) {
    const signOut = (): void => {
      setToken(undefined);
      setKnown(undefined);
      setProblem(undefined);
    };
    const notice =
      problem === "app.signIn.invalid" ? { text: t(problem), dismiss: () => setProblem(undefined) } : undefined;
    return <Shift key={token} {...{ api, vehicle, signOut, notice }} followsTracker={position === "vehicle"} />;
  }
  const signIn = (form: FormData): void => {
    const typed = String(form.get("link"));
    if (CODE.test(typed)) setCode(typed);
    else if (!takeLink(typed, LINK_KEYS)) setToken(tokenIn(typed));
  };
  const isBusy = api !== undefined || code !== undefined;
  return (
    <main className="message">
      <img src="/icon.svg" alt="" width={72} height={72} />
      <h1>{isBusy ? t("app.signingIn") : "Arcfleet Drive"}</h1>
      {problem && <p role="alert">{t(problem)}</p>}
      {!isBusy && (
        <form action={signIn}>
          <p>{t("app.signIn.how")}</p>
          <input
            name="link"
            aria-label={t("app.signIn.field")}
            autoComplete="off"
            autoCapitalize="none"
            spellCheck={false}
            required
          />
          <button type="submit" className="primary">
            {t("app.signIn")}
          </button>
          <LanguageChoice />
        </form>
      )}
    </main>
  );
}
