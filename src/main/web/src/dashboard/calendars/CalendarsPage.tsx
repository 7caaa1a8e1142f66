import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { ListPage } from "../parts/page";
import { Message } from "../parts/states";
import { StudyTable } from "../runs/StudyTable";
import { useSession } from "../Session";
import { AskButton } from "./AskButton";

export function CalendarsPage(): ReactNode {
  const { maySteer } = useSession();
  return (
    <ListPage
      title="Calendars"
      lead="A calendar gives each street its days, and each day its routes. Once it is the master, every night's plan starts from it."
      actions={
        maySteer && (
          <AskButton
            className="primary"
            label={
              <>
                <Plus /> New calendar
              </>
            }
          />
        )
      }
    >
      <StudyTable kind="calendars">
        <Message title="There is no calendar yet">
          <p>Give a program its working days, under Programs. Then plan its calendar here.</p>
        </Message>
      </StudyTable>
    </ListPage>
  );
}
