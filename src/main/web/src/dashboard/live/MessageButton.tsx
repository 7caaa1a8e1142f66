import { useQuery } from "@tanstack/react-query";
import { MessageSquare } from "lucide-react";
import type { ReactNode } from "react";
import { type Page, path } from "../../api/client";
import type { DriverMessage } from "../../api/schema";
import { clock } from "../../common/times";
import { DialogButton } from "../parts/DialogButton";
import { toast } from "../parts/Toasts";
import { useSession } from "../Session";

const ASK_MILLIS = 5000;

export function MessageButton({ vehicle, zone }: { vehicle: string; zone: string }): ReactNode {
  const { api, maySteer } = useSession();
  const run = async (form: FormData): Promise<void> => {
    await api.send("POST", path`/vehicles/${vehicle}/messages`, { text: form.get("text") });
    toast(`The message is on its way to ${vehicle}.`);
  };
  return (
    maySteer && (
      <DialogButton
        className="small icon"
        label={<MessageSquare role="img" aria-label={`Write to ${vehicle}`} />}
        title={`Write to ${vehicle}`}
        action={{ label: "Send", run }}
      >
        <label>
          Message
          <input name="text" required maxLength={300} />
          <small>The driver's phone shows it, and reads it aloud.</small>
        </label>
        <Earlier vehicle={vehicle} zone={zone} />
      </DialogButton>
    )
  );
}

function Earlier({ vehicle, zone }: { vehicle: string; zone: string }): ReactNode {
  const { api } = useSession();
  const { data } = useQuery({
    queryKey: ["messages", vehicle],
    queryFn: () => api.get<Page<DriverMessage>>(path`/vehicles/${vehicle}/messages?limit=5`),
    refetchInterval: ASK_MILLIS,
  });
  return data?.items.map(({ id, text, sentAt, readAt }) => (
    <p key={id}>
      {text}
      <small>
        Sent {clock(sentAt, zone)}, {readAt ? `read ${clock(readAt, zone)}` : "not read yet"}
      </small>
    </p>
  ));
}
