import type { ReactNode } from "react";
import { encode } from "uqr";
import type { SignInCode, Token } from "../../api/schema";
import { clock } from "../../common/times";
import { Dialog } from "../parts/Dialog";
import { Note } from "../parts/states";
import { useSettings } from "../queries";

function useAddress(): string {
  return (useSettings().data?.publicUrl ?? location.origin).replace(/\/+$/, "");
}

/** A token's secret, the one time that it can be shown: as a link for a person, or plain. */
export function NewToken({ token, onClose }: { token: Token; onClose(): void }): ReactNode {
  const address = useAddress();
  const isPlain = token.role === "producer";
  return (
    <Dialog title={`For ${token.name}`} onClose={onClose}>
      <label>
        {isPlain ? "Token" : "Sign-in link"}
        <input
          readOnly
          value={isPlain ? token.token : `${address}/#token=${token.token}`}
          onFocus={(event) => event.target.select()}
        />
        <small>It is shown only now. Whoever has it can sign in, until it expires or is revoked.</small>
      </label>
    </Dialog>
  );
}

export function NewCode({ code, onClose }: { code: SignInCode; onClose(): void }): ReactNode {
  const address = useAddress();
  const link = `${address}/drive/#code=${code.code}`;
  return (
    <Dialog title={`Sign in to ${code.vehicle}`} onClose={onClose}>
      <p>
        The driver points the phone's camera at this code, or types <b>{code.code}</b> into the app.
      </p>
      <Code text={link} />
      {!address.startsWith("https:") && (
        <Note tone="warn">
          A phone gives its position only to an HTTPS address, and {address} is none. Ask whoever runs Arcfleet to set
          one up.
        </Note>
      )}
      <label>
        Sign-in link
        <input readOnly value={link} onFocus={(event) => event.target.select()} />
        <small>It signs one phone in, until {clock(code.expiresAt)}. After that it is worth nothing.</small>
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
