import { useCallback } from "react";
import { useStored } from "../../common/stored";

/** An urgent message also shakes the phone. Guidance cuts earlier guidance short, but waits for such a message. */
export type Say = (text: string, urgent?: boolean) => void;

const BUZZ = [300, 150, 300];

let urgentOne: SpeechSynthesisUtterance | undefined;

export function useVoice(): { isOn: boolean; toggle(): void; say: Say } {
  const [muted = false, setMuted] = useStored<boolean>("drive.muted");
  const say = useCallback<Say>(
    (text, urgent = false) => {
      // Before the first tap, browsers allow neither.
      if (navigator.userActivation?.hasBeenActive === false) return;
      if (urgent) navigator.vibrate?.(BUZZ);
      if (muted || !window.speechSynthesis) return;
      if (!urgentOne) speechSynthesis.cancel();
      const utterance = Object.assign(new SpeechSynthesisUtterance(text), { lang: "en" });
      if (urgent) urgentOne = utterance;
      const over = (): void => {
        if (urgentOne === utterance) urgentOne = undefined;
      };
      Object.assign(utterance, { onend: over, onerror: over });
      speechSynthesis.speak(utterance);
    },
    [muted],
  );
  const toggle = (): void => {
    window.speechSynthesis?.cancel();
    setMuted(!muted);
  };
  return { isOn: !muted, toggle, say };
}
