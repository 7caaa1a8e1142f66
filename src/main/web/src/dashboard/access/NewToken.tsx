import type { ReactNode } from "react";
import { encode } from "uqr";
import type { Token } from "../../api/schema";
import { Dialog } from "../parts/Dialog";
import { Note } from "../parts/states";
import { useSettings } from "../queries";

/** A token's secret, the one time that it can be shown: as a code for a driver, a link for a person, or plain. */
export function NewToken({ token, onClose }: { token: Token; onClose(): void }): ReactNode {
  const address = (useSettings().data?.publicUrl ?? location.origin).replace(/\/+$/, "");
  const isDriver = token.role === "driver";
  const secret =
    token.role === "producer" ? token.token : `${address}/${isDriver ? "drive/" : ""}#token=${token.token}`;
  return (
    <Dialog title={isDriver ? `Sign in to ${token.vehicle}` : `For ${token.name}`} onClose={onClose}>
      {isDriver && (
        <>
          <p>The driver points the phone's camera at this code, and opens the link.</p>
          <Code text={secret ?? ""} />
          {!address.startsWith("https:") && (
            <Note tone="warn">
              A phone gives its position only to an HTTPS address, and {address} is none. Ask whoever runs Arcfleet to
              set one up.
            </Note>
          )}
        </>
      )}
      <label>
        {token.role === "producer" ? "Token" : "Sign-in link"}
        <input readOnly value={secret} onFocus={(event) => event.target.select()} />
        <small>It is shown only now. Whoever has it can sign in, until it expires or is revoked.</small>
      </label>
    </Dialog>
  );
}

function Code({ text }: { text: string }): ReactNode {
  const { data, size } = encode(text, { ecc: "M", border: 4 });
  const squares = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ""))).join("");
  return (
    <svg className="qr" viewBox={`0 0 ${size} ${size}`} role="img" aria-label="QR code" shapeRendering="crispEdges">
      <path d={squares} />
    </svg>
  );
}
