import { type ReactNode, useEffect, useState } from "react";
import { tokenIn } from "../../common/signInLink";
import { Note } from "../parts/states";

/** Why the service sent a browser back from the city's sign-in. */
const REFUSALS = new Map([
  ["no-role", "Your account has no access to Arcfleet. Ask your IT department to add you to one of its groups."],
  ["denied", "The sign-in was cancelled or refused."],
  ["stale", "The sign-in took too long, or began in another browser. Try again."],
  ["failed", "The sign-in did not work. The service's log has the cause."],
]);

function useOidc(): boolean {
  const [offered, setOffered] = useState(false);
  useEffect(() => {
    fetch("/auth/methods")
      .then((response) => response.json())
      .then((methods: { oidc?: boolean }) => setOffered(methods.oidc === true))
      .catch(() => {});
  }, []);
  return offered;
}

export function SignIn({ refused, onToken }: { refused: boolean; onToken(token: string): void }): ReactNode {
  const [garbled, setGarbled] = useState(false);
  const oidc = useOidc();
  const [refusal] = useState(() => REFUSALS.get(new URLSearchParams(location.search).get("refused") ?? ""));
  useEffect(() => history.replaceState(null, "", location.pathname + location.hash), []);
  const submit = (form: FormData): void => {
    const token = tokenIn(String(form.get("token")));
    setGarbled(token === undefined);
    if (token !== undefined) onToken(token);
  };
  return (
    <main className="sign-in">
      <form className="card stack" action={submit}>
        <h1 className="brand">
          <img src="/icon.svg" alt="" width={36} height={36} /> Arcfleet
        </h1>
        {(refused || garbled) && <Note tone="bad">That token is not valid. It may have expired or been revoked.</Note>}
        {refusal && <Note tone="bad">{refusal}</Note>}
        {oidc && (
          <a className="button primary" href="/auth/sign-in">
            Use your work account
          </a>
        )}
        <label>
          Token or sign-in link
          <input name="token" type="password" autoComplete="current-password" required />
        </label>
        <button type="submit" className={oidc ? undefined : "primary"}>
          Sign in
        </button>
        <p className="quiet">
          An admin can make a link for you. The first admin's token is in the file <code>admin-token</code> in the
          service's data folder.
        </p>
      </form>
    </main>
  );
}
