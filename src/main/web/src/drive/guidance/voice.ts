import { useCallback, useState } from "react";
import { useStored } from "../../common/stored";
import { pageLanguage } from "../../common/words";
import { useTaps } from "./taps";

/** An urgent message also shakes the phone. Guidance cuts earlier guidance short, but waits for such a message. */
export type Say = (text: string, urgent?: boolean) => void;

const BUZZ = [300, 150, 300];

let urgentOne: SpeechSynthesisUtterance | undefined;

export function useVoice(): { isOn: boolean; needsTap: boolean; toggle(): void; say: Say } {
  const [muted = false, setMuted] = useStored<boolean>("drive.muted");
  const [isAllowed, setAllowed] = useState(false);
  useTaps(() => {
    if (!isAllowed) window.speechSynthesis?.speak(new SpeechSynthesisUtterance(""));
    setAllowed(true);
  });
  const say = useCallback<Say>(
    (text, urgent = false) => {
      // Before the first tap, browsers allow neither.
      if (navigator.userActivation?.hasBeenActive === false) return;
      if (urgent) navigator.vibrate?.(BUZZ);
      if (muted || !window.speechSynthesis) return;
      if (!urgentOne) speechSynthesis.cancel();
      const utterance = Object.assign(new SpeechSynthesisUtterance(text), { lang: pageLanguage() });
      if (urgent) urgentOne = utterance;
      const over = ({ error }: { error?: string }): void => {
        if (error === "not-allowed") setAllowed(false);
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
  return { isOn: !muted, needsTap: !isAllowed && !muted && "speechSynthesis" in window, toggle, say };
}
