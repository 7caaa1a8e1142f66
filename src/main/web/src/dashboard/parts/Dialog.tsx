import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useEffect, useId, useRef } from "react";
import { inWords } from "./inWords";
import { Note } from "./states";

interface Props {
  title: string;
  onClose(): void;
  /** The dialog closes when this succeeds, and shows the error when it fails. Without one it only informs. */
  action?: { label: string; danger?: boolean; run(form: FormData): Promise<unknown> };
  children: ReactNode;
}

/** A modal form. The browser keeps the focus in it, and closes it on Escape. */
export function Dialog({ title, onClose, action, children }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  // The button is disabled only a moment later, and a key may repeat before that.
  const isSent = useRef(false);
  const close = (): void => dialog.current?.close();
  const submit = useMutation({
    mutationFn: async (form: FormData) => action?.run(form),
    onSuccess: close,
    onError: () => {
      isSent.current = false;
    },
    meta: { showsError: true },
  });
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-labelledby={titleId} onClose={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          if (!isSent.current) submit.mutate(new FormData(event.currentTarget));
          isSent.current = true;
        }}
      >
        <h2 id={titleId}>{title}</h2>
        {children}
        {submit.error && <Note tone="bad">{inWords(submit.error.message)}</Note>}
        <div className="row end">
          <button type="button" onClick={close}>
            {action ? "Cancel" : "Close"}
          </button>
          {action && (
            <button type="submit" className={action.danger ? "danger" : "primary"} disabled={submit.isPending}>
              {submit.isPending ? "Working…" : action.label}
            </button>
          )}
        </div>
      </form>
    </dialog>
  );
}
