import { store } from "./storage";

/** Stores the values of a sign-in link under these keys, and tells whether the text is such a link. */
export function takeLink(link: string, keys: Record<string, string>): boolean {
  const values = new URLSearchParams(link.trim().split("#")[1]);
  if (!["token", "code"].some((name) => name in keys && /^[ -~]+$/.test(values.get(name) ?? ""))) return false;
  for (const [name, key] of Object.entries(keys)) {
    // A code that has been used must not sign out the phone that used it, and a link need not name a language.
    if (values.has(name) || (name !== "token" && name !== "language")) store(key, values.get(name) ?? undefined);
  }
  return true;
}

/**
 * Takes a sign-in link, now and whenever one is opened in this tab, and removes its values from the address.
 * They are in the fragment, which no server or proxy sees.
 */
export function takeSignInLinks(keys: Record<string, string>): void {
  const take = (): void => {
    if (takeLink(location.href, keys)) history.replaceState(null, "", location.pathname);
  };
  take();
  window.addEventListener("hashchange", take);
}

/** People paste a token, or a whole link. Undefined if it could not go into a header. */
export function tokenIn(pasted: string): string | undefined {
  const token = new URLSearchParams(pasted.split("#")[1]).get("token") ?? pasted;
  return /^[ -~]+$/.test(token.trim()) ? token.trim() : undefined;
}
