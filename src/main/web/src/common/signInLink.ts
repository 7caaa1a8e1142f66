import { store } from "./stored";

/**
 * Stores the values of a sign-in link, now and whenever one is opened in this tab, and takes them out of the address.
 * They are in the fragment, which no server or proxy sees.
 */
export function takeSignInLinks(keys: Record<string, string>): void {
  const take = (): void => {
    const values = new URLSearchParams(location.hash.slice(1));
    if (values.has("token")) {
      history.replaceState(null, "", location.pathname);
      for (const [name, key] of Object.entries(keys)) store(key, values.get(name) ?? undefined);
    }
  };
  take();
  window.addEventListener("hashchange", take);
}

/** People paste a token, or a whole link. Undefined if it could not go into a header. */
export function tokenIn(pasted: string): string | undefined {
  const token = new URLSearchParams(pasted.split("#")[1]).get("token") ?? pasted;
  return /^[ -~]+$/.test(token.trim()) ? token.trim() : undefined;
}
