/** Values that outlive the page. */

const listeners = new Set<() => void>();

export function subscribe(listener: () => void): () => void {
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

export function storedText(key: string): string | null {
  return localStorage.getItem(`arcfleet.${key}`);
}
