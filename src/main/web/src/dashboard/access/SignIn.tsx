import { type ReactNode, useState } from "react";
import { tokenIn } from "../../common/signInLink";
import { Note } from "../parts/states";

export function SignIn({ refused, onToken }: { refused: boolean; onToken(token: string): void }): ReactNode {
  const [garbled, setGarbled] = useState(false);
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
        {(refused || garbled) && <Note tone="bad">That token is not valid. It may have been revoked.</Note>}
        <label>
          Token or sign-in link
          <input name="token" type="password" autoComplete="current-password" required />
        </label>
        <button type="submit" className="primary">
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
