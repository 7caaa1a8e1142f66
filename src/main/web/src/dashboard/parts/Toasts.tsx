import { X } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";

interface Toast {
  text: string;
  tone: "good" | "bad";
}

const GOOD_NEWS_MILLIS = 6000;

let show: (toast: Toast) => void = () => {};

/** Tells how an action went. Bad news stays until it is dismissed or replaced. */
export function toast(text: string, tone: Toast["tone"] = "good"): void {
  show({ text, tone });
}

export function Toasts(): ReactNode {
  const [shown, setShown] = useState<Toast>();
  useEffect(() => {
    show = setShown;
    if (shown?.tone !== "good") return;
    const timer = setTimeout(() => setShown(undefined), GOOD_NEWS_MILLIS);
    return () => clearTimeout(timer);
  }, [shown]);
  return (
    <div className="toasts" aria-live="polite">
      {shown && (
        <p className={`toast ${shown.tone}`}>
          {shown.text}
          <button type="button" className="icon" aria-label="Dismiss" onClick={() => setShown(undefined)}>
            <X />
          </button>
        </p>
      )}
    </div>
  );
}
