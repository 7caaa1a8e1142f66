import { useCallback, useMemo, useSyncExternalStore } from "react";

const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  window.addEventListener("storage", listener);
  return () => {
    listeners.delete(listener);
    window.removeEventListener("storage", listener);
  };
}

export function store(key: string, value: unknown): void {
  if (value === undefined) localStorage.removeItem(`arcfleet.${key}`);
  else localStorage.setItem(`arcfleet.${key}`, JSON.stringify(value));
  for (const listener of listeners) listener();
}

/** State that outlives the page, and that every component and tab with the same key shares. */
export function useStored<T>(key: string): [T | undefined, (value: T | undefined) => void] {
  const text = useSyncExternalStore(subscribe, () => localStorage.getItem(`arcfleet.${key}`));
  const value = useMemo(() => (text === null ? undefined : (JSON.parse(text) as T)), [text]);
  return [value, useCallback((next) => store(key, next), [key])];
}
