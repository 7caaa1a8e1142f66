import { useQuery, useQueryClient } from "@tanstack/react-query";
import { Plus, QrCode } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { path } from "../../api/client";
import type { SignInCode, Token } from "../../api/schema";
import { dayAndClock } from "../../common/times";
import { byName, capitalised } from "../../common/words";
import { DialogButton } from "../parts/DialogButton";
import { ListPage } from "../parts/page";
import { Loaded, Message } from "../parts/states";
import { usePrograms } from "../queries";
import { useSession } from "../Session";
import { NewCode, NewToken } from "./NewToken";

/** The token that the service's configuration sets. */
const FIRST_TOKEN = "00000000-0000-0000-0000-000000000000";

const DAY_MILLIS = 86_400_000;

export function AccessPage(): ReactNode {
  const { api, caller } = useSession();
  const queries = useQueryClient();
  const tokens = useQuery({ queryKey: ["tokens"], queryFn: () => api.all<Token>("/tokens") });
  const vehicles = [...new Set(usePrograms().data?.flatMap((program) => program.vehicles))].sort(byName);
  const [made, setMade] = useState<Token | SignInCode>();

  const make =
    (route: string) =>
    async (form: FormData): Promise<void> => {
      const { days, ...fields } = Object.fromEntries([...form].filter(([, value]) => String(value).trim() !== ""));
      const expiresAt = days && new Date(Date.now() + Number(days) * DAY_MILLIS).toISOString();
      setMade(await api.send<Token | SignInCode>("POST", route, { ...fields, expiresAt }));
      await queries.invalidateQueries({ queryKey: ["tokens"] });
    };
  const close = (): void => {
    setMade(undefined);
    void tokens.refetch();
  };
  const revoke = async (token: Token): Promise<void> => {
    await api.send("DELETE", path`/tokens/${token.id}`);
    await queries.invalidateQueries({ queryKey: ["tokens"] });
  };

  const actions = (
    <>
      <Link className="button" href="/access/audit">
        Audit trail
      </Link>
      {caller.role === "admin" && (
        <DialogButton
          label={
            <>
              <Plus /> New token
            </>
          }
          title="New token"
          action={{ label: "Make the token", run: make("/tokens") }}
        >
          <label>
            Who or what it is for
            <input name="name" required maxLength={100} />
          </label>
          <label>
            Role
            <select name="role">
              <option value="operator">Operator: plans, publishes and signs drivers in</option>
              <option value="viewer">Viewer: only looks</option>
              <option value="producer">Producer: a system that sends events</option>
              <option value="admin">Admin: everything</option>
            </select>
          </label>
          <Lifetime />
        </DialogButton>
      )}
      <DialogButton
        className="primary"
        label={
          <>
            <QrCode /> Sign a driver in
          </>
        }
        title="Sign a driver in"
        action={{ label: "Show the code", run: make("/sign-in-codes") }}
      >
        <label>
          Vehicle
          <select name="vehicle" required>
            {vehicles.map((vehicle) => (
              <option key={vehicle}>{vehicle}</option>
            ))}
          </select>
          {vehicles.length === 0 && <small>There is none yet. Vehicles are added in a program.</small>}
        </label>
        <label>
          Driver or device (optional)
          <input name="name" maxLength={100} />
        </label>
        <Lifetime />
      </DialogButton>
    </>
  );

  return (
    <ListPage title="Access" lead="Each person, phone and system has a token of its own." actions={actions}>
      {made && ("code" in made ? <NewCode code={made} onClose={close} /> : <NewToken token={made} onClose={close} />)}
      <Loaded query={tokens}>
        {(all) =>
          all.length === 0 ? (
            <Message title="No driver is signed in">
              <p>Sign a driver in shows a code for the phone in the cab.</p>
            </Message>
          ) : (
            <table className="card">
              <thead>
                <tr>
                  <th>Name</th>
                  <th>Role</th>
                  <th>Vehicle</th>
                  <th>Made</th>
                  <th>Expires</th>
                  <th>
                    <span className="unseen">Actions</span>
                  </th>
                </tr>
              </thead>
              <tbody>
                {all.map((token) => (
                  <tr key={token.id}>
                    <th>
                      {token.name} {token.signedIn && <span className="pill">Work account</span>}
                    </th>
                    <td>{capitalised(token.role)}</td>
                    <td>{token.vehicle}</td>
                    <td>{dayAndClock(token.createdAt)}</td>
                    <td>
                      <Expiry time={token.expiresAt} />
                    </td>
                    <td className="number">
                      {token.id === FIRST_TOKEN ? (
                        <span className="quiet">From the configuration</span>
                      ) : (
                        <DialogButton
                          className="small"
                          label="Revoke"
                          title={`Revoke the token of ${token.name}?`}
                          action={{ label: "Revoke", danger: true, run: () => revoke(token) }}
                        >
                          <p>Whoever has it is signed out.</p>
                        </DialogButton>
                      )}
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          )
        }
      </Loaded>
    </ListPage>
  );
}

function Lifetime(): ReactNode {
  return (
    <label>
      Valid for
      <select name="days">
        <option value="">Until it is revoked</option>
        <option value="1">1 day</option>
        <option value="30">30 days</option>
        <option value="180">180 days</option>
        <option value="365">1 year</option>
      </select>
    </label>
  );
}

function Expiry({ time }: { time: string | undefined }): ReactNode {
  if (time === undefined) return <span className="quiet">Never</span>;
  return Date.parse(time) < Date.now() ? (
    <span className="pill warn">Expired</span>
  ) : (
    new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })
  );
}
