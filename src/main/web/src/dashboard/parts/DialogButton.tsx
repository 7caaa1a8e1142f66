import { type ComponentProps, type ReactNode, useState } from "react";
import { Dialog } from "./Dialog";

interface Props extends Omit<ComponentProps<typeof Dialog>, "onClose"> {
  label: ReactNode;
  className?: string;
}

/** A button that asks before it acts. */
export function DialogButton({ label, className, ...dialog }: Props): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <button type="button" className={className} onClick={() => setOpen(true)}>
        {label}
      </button>
      {open && <Dialog {...dialog} onClose={() => setOpen(false)} />}
    </>
  );
}
