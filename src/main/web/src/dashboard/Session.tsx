import { MutationCache, QueryClient, QueryClientProvider, useQuery } from "@tanstack/react-query";
import { createContext, type ReactNode, use, useMemo, useState } from "react";
import { Api, ApiError } from "../api/client";
import type { Caller } from "../api/schema";
import { useStored } from "../common/stored";
import { SignIn } from "./access/SignIn";
import { inWords } from "./parts/inWords";
import { Loaded, Message } from "./parts/states";
import { toast } from "./parts/Toasts";
import { TOKEN_KEY } from "./tokenKey";

interface SignedIn {
  api: Api;
  caller: Caller;
  /** False for a viewer. */
  maySteer: boolean;
  signOut(): void;
}

const SessionContext = createContext<SignedIn | undefined>(undefined);

export function useSession(): SignedIn {
  const session = use(SessionContext);
  if (!session) throw new Error("No one is signed in.");
  return session;
}

/** Shows its children to someone who is signed in. Each token has a cache of its own. */
export function Session({ children }: { children: ReactNode }): ReactNode {
  const [token, setToken] = useStored<string>(TOKEN_KEY);
  const [refused, setRefused] = useState(false);
  const client = useMemo(() => {
    if (token === undefined) return undefined;
    const end = (wasRefused: boolean): void => {
      setRefused(wasRefused);
      setToken(undefined);
    };
    const signOut = (): void => {
      // A token that cannot be ended now expires by itself.
      new Api(token).send("POST", "/tokens/self/sign-out").catch(() => {});
      end(false);
    };
    return { api: new Api(token, () => end(true)), queries: queryClient(), signOut };
  }, [token, setToken]);
  if (!client) return <SignIn refused={refused} onToken={setToken} />;
  return (
    <QueryClientProvider key={token} client={client.queries}>
      <Identified api={client.api} signOut={client.signOut}>
        {children}
      </Identified>
    </QueryClientProvider>
  );
}

/** A failed action shows a toast, unless its form shows the error itself. */
function queryClient(): QueryClient {
  return new QueryClient({
    defaultOptions: {
      queries: {
        networkMode: "always",
        retry: (tries, error) => tries < 2 && !(error instanceof ApiError && error.isFinal),
      },
      mutations: { networkMode: "always" },
    },
    mutationCache: new MutationCache({
      onError: (error, _input, _context, mutation) => {
        if (!mutation.meta?.showsError) toast(inWords(error.message), "bad");
      },
    }),
  });
}

function Identified({ api, signOut, children }: { api: Api; signOut(): void; children: ReactNode }): ReactNode {
  const self = useQuery({ queryKey: ["self"], queryFn: () => api.get<Caller>("/tokens/self") });
  const session = useMemo(
    () => self.data && { api, caller: self.data, maySteer: self.data.role !== "viewer", signOut },
    [api, self.data, signOut],
  );
  return (
    <Loaded query={self}>
      {({ role }) =>
        role === "driver" || role === "producer" ? (
          <Message title={`This is a ${role}'s token`}>
            <p>The dashboard is for admins, operators and viewers.</p>
            {role === "driver" && <a href="/drive/">Open the driver app</a>}
            <button type="button" onClick={signOut}>
              Use another token
            </button>
          </Message>
        ) : (
          <SessionContext value={session}>{children}</SessionContext>
        )
      }
    </Loaded>
  );
}
