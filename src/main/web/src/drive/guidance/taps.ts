import { useEffect, useEffectEvent, useState } from "react";

/** WebKit grants the wake lock and speech only from within a tap, and anew after each reload. */
export function useTaps(onTap: () => void): void {
  const tap = useEffectEvent(onTap);
  useEffect(() => {
    document.addEventListener("click", tap, true);
    return () => document.removeEventListener("click", tap, true);
  }, []);
}

/** Keeps the screen on, since a page gets no position while that is off. Gives the code of what to tell the driver if it cannot. */
export function useWakeLock(): string | undefined {
  const [held] = useState<{ lock?: WakeLockSentinel; isOver?: boolean }>({});
  const [trouble, setTrouble] = useState<string>();
  const isHeld = (): boolean => held.lock?.released === false;
  const hold = async (refusal: string): Promise<void> => {
    if (document.hidden || isHeld()) return;
    try {
      const lock = await navigator.wakeLock.request("screen");
      if (held.isOver || isHeld()) return await lock.release();
      held.lock = lock;
      lock.onrelease = () => !held.isOver && setTrouble("app.tap.screen");
      setTrouble(undefined);
    } catch {
      setTrouble(refusal);
    }
  };
  useTaps(() => hold("app.screen.refused"));
  const holdUnasked = useEffectEvent(() => hold(navigator.wakeLock ? "app.tap.screen" : "app.screen.refused"));
  useEffect(() => {
    held.isOver = false;
    void holdUnasked();
    document.addEventListener("visibilitychange", holdUnasked);
    return () => {
      document.removeEventListener("visibilitychange", holdUnasked);
      held.isOver = true;
      void held.lock?.release();
    };
  }, [held]);
  return trouble;
}
