/** Numbers and names in words. */

export function pageLanguage(): string {
  return globalThis.document?.documentElement.lang || "en";
}

export function percent(share: number, digits = 1): string {
  return `${(100 * share).toFixed(digits)}%`;
}

export function count(number: number, thing: string): string {
  return `${number.toLocaleString("en")} ${thing}${number === 1 ? "" : "s"}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Puts truck-2 before truck-10. */
export const byName: (one: string, other: string) => number = new Intl.Collator("en", { numeric: true }).compare;
