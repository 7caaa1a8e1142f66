import { type ReactNode, useEffect, useMemo, useState } from "react";
import { Api, ApiError } from "../api/client";
import type { Caller } from "../api/schema";
import { tokenIn } from "../common/signInLink";
import { useStored } from "../common/stored";
import { Shift } from "./Shift";

export const TOKEN_KEY = "drive.token";

/** Holds "vehicle" where the truck has a tracker of its own, whose reports the app follows in place of the phone's GPS. */
export const POSITION_KEY = "drive.position";

const TIMEOUT_MILLIS = 30_000;
const RETRY_MILLIS = 3000;

/** Signs in. The token's vehicle is remembered, so that the app opens with no signal. */
export function App(): ReactNode {
  const [token, setToken] = useStored<string>(TOKEN_KEY);
  const [known, setKnown] = useStored<{ token: string; vehicle: string }>("drive.vehicle");
  const [position] = useStored<string>(POSITION_KEY);
  const [problem, setProblem] = useState<string>();
  const vehicle = known?.token === token ? known?.vehicle : undefined;
  const api = useMemo(() => {
    const onRevoked = (): void => {
      setProblem("This sign-in is not valid. Ask dispatch for a new code.");
      setToken(undefined);
    };
    return token === undefined ? undefined : new Api(token, onRevoked, TIMEOUT_MILLIS);
  }, [token, setToken]);

  useEffect(() => {
    if (!api || token === undefined || vehicle !== undefined) return;
    const identify = async (): Promise<void> => {
      try {
        const caller = await api.get<Caller>("/tokens/self");
        setProblem(caller.vehicle ? undefined : "This is not a driver's sign-in. Ask dispatch for a code.");
        if (caller.vehicle) setKnown({ token, vehicle: caller.vehicle });
        else setToken(undefined);
      } catch (error) {
        if (error instanceof ApiError && error.status !== 401) setProblem(error.message);
      }
    };
    void identify();
    const timer = setInterval(identify, RETRY_MILLIS);
    return () => clearInterval(timer);
  }, [api, token, vehicle, setKnown, setToken]);

  if (api && vehicle !== undefined) {
    const signOut = (): void => {
      setToken(undefined);
      setKnown(undefined);
    };
    return <Shift key={token} {...{ api, vehicle, signOut }} followsTracker={position === "vehicle"} />;
  }
  return (
    <main className="message">
      <img src="/icon.svg" alt="" width={72} height={72} />
      <h1>{api ? "Signing in…" : "Arcfleet Drive"}</h1>
      {problem && <p role="alert">{problem}</p>}
      {!api && (
        <form action={(form) => setToken(tokenIn(String(form.get("link"))))}>
          <p>Point your camera at the code from dispatch, or paste its link here.</p>
          <input name="link" aria-label="Sign-in link" type="password" autoComplete="off" required />
          <button type="submit" className="primary">
            Sign in
          </button>
        </form>
      )}
    </main>
  );
}
