import { useCallback, useMemo, useSyncExternalStore } from "react";
import { store, storedText, subscribe } from "./storage";

/** State that outlives the page, and that every component and tab with the same key shares. */
export function useStored<T>(key: string): [T | undefined, (value: T | undefined) => void] {
  const text = useSyncExternalStore(subscribe, () => storedText(key));
  const value = useMemo(() => (text === null ? undefined : (JSON.parse(text) as T)), [text]);
  return [value, useCallback((next) => store(key, next), [key])];
}
