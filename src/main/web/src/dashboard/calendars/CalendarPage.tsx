import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { path } from "../../api/client";
import type { Calendar, CalendarDays, CalendarFigures } from "../../api/schema";
import { Loaded } from "../parts/states";
import { FOR_GOOD, useStreets } from "../queries";
import { whilePending } from "../runs/pending";
import { RunPage } from "../runs/RunPage";
import { useSession } from "../Session";
import { DeleteButton } from "./actions";
import { WeekView } from "./WeekView";

export function CalendarPage({ id }: { id: string }): ReactNode {
  const { api } = useSession();
  const queries = useQueryClient();
  const query = useQuery({
    queryKey: ["calendar", id],
    queryFn: () => api.get<Calendar>(path`/calendars/${id}`),
    refetchInterval: whilePending,
  });
  const cancel = useMutation({
    mutationFn: () => api.send<Calendar>("POST", path`/calendars/${id}/cancel`),
    onSuccess: (result) => queries.setQueryData(["calendar", id], result),
  });
  return (
    <Loaded query={query}>
      {(calendar) =>
        calendar.figures ? (
          <Planned calendar={calendar} figures={calendar.figures} />
        ) : (
          <RunPage
            run={calendar}
            verb="Planning the days of"
            subject="The calendar"
            whereLater="It will be under Calendars."
            cancel={cancel}
          >
            <DeleteButton calendar={calendar} />
          </RunPage>
        )
      }
    </Loaded>
  );
}

function Planned({ calendar, figures }: { calendar: Calendar; figures: CalendarFigures }): ReactNode {
  const { api } = useSession();
  const network = useStreets(calendar.network, calendar.networkVersion);
  const days = useQuery({
    queryKey: ["calendar days", calendar.id],
    queryFn: () => api.get<CalendarDays>(`/calendars/${calendar.id}/days`),
    ...FOR_GOOD,
  });
  return (
    <Loaded query={network}>
      {(streets) => <Loaded query={days}>{(week) => <WeekView {...{ calendar, figures, streets, week }} />}</Loaded>}
    </Loaded>
  );
}
