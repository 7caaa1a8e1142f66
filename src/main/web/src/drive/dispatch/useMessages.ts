import { useEffect, useState } from "react";
import { type Api, type Page, path } from "../../api/client";
import type { DriverMessage } from "../../api/schema";
import { useStored } from "../../common/stored";
import type { Reports } from "./useReports";

const ASK_MILLIS = 8000;

/** The oldest message from dispatch that the driver has not read. */
export function useMessages(
  api: Api,
  vehicle: string,
  reports: Reports,
): { message?: DriverMessage; markRead(): void } {
  const [unread, setUnread] = useState<DriverMessage[]>([]);
  const [lastRead = 0, setLastRead] = useStored<number>(`drive.message.${vehicle}`);
  useEffect(() => {
    const ask = async (): Promise<void> => {
      const answer = await api.get<Page<DriverMessage>>(path`/vehicles/${vehicle}/messages`).catch(() => undefined);
      const fresh = answer?.items.filter(({ readAt }) => readAt === undefined);
      // A message that is known stays the same object, so that it is spoken once.
      if (fresh) setUnread((known) => fresh.map((each) => known.find(({ id }) => id === each.id) ?? each));
    };
    void ask();
    const timer = setInterval(ask, ASK_MILLIS);
    return () => clearInterval(timer);
  }, [api, vehicle]);
  const message = unread.findLast(({ sentAt }) => Date.parse(sentAt) > lastRead);
  const markRead = (): void => {
    if (!message) return;
    setLastRead(Date.parse(message.sentAt));
    reports.post(path`/vehicles/${vehicle}/messages/${message.id}/ack`);
  };
  return { message, markRead };
}
