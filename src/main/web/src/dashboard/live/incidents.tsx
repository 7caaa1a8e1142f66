import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect, useState } from "react";
import { type Page, path } from "../../api/client";
import type { Incident, LonLat } from "../../api/schema";
import { useStored } from "../../common/stored";
import { dayAndClock } from "../../common/times";
import { capitalised } from "../../common/words";
import { streetName } from "../../geo/streets";
import { DialogButton } from "../parts/DialogButton";
import { Loaded, MoreButton, Note } from "../parts/states";
import { FOR_GOOD, usePaged } from "../queries";
import { useSession } from "../Session";

const ASK_MILLIS = 10_000;

function titleOf({ kind, street }: Incident): string {
  return `${capitalised(kind.replace("-", " "))} on ${streetName(street)}`;
}

/** The latest thing that a driver has reported, until the dispatcher has looked. */
export function NewIncidents({ since, onOpen }: { since: string; onOpen(): void }): ReactNode {
  const { api } = useSession();
  const [seen, setSeen] = useStored<string>("dashboard.incident");
  const latest = useQuery({
    queryKey: ["latest incident", since],
    queryFn: () => api.get<Page<Incident>>(path`/incidents?from=${since}&limit=1`),
    refetchInterval: ASK_MILLIS,
  }).data?.items[0];
  if (!latest || latest.id === seen) return null;
  const open = (): void => {
    setSeen(latest.id);
    onOpen();
  };
  return (
    <Note tone="info">
      {latest.vehicle} reports: {titleOf(latest)}.{" "}
      <button type="button" className="link" onClick={open}>
        See all
      </button>
    </Note>
  );
}

export function IncidentList({ zone, onShow }: { zone: string; onShow(lines: LonLat[][]): void }): ReactNode {
  const incidents = usePaged<Incident>("progress", "/incidents");
  const { refetch } = incidents;
  useEffect(() => {
    const timer = setInterval(refetch, ASK_MILLIS);
    return () => clearInterval(timer);
  }, [refetch]);
  return (
    <Loaded query={incidents}>
      {(all) => (
        <>
          {all.length === 0 && (
            <p className="quiet">
              Nothing is reported. Drivers report parked cars, missed bins and damage with the camera button.
            </p>
          )}
          <ul className="vehicles">
            {all.map((incident) => {
              const { vehicle, id, time, lon, lat, hasPhoto } = incident;
              return (
                <li key={`${vehicle} ${id}`}>
                  <div className="row apart">
                    <button
                      type="button"
                      className="link"
                      onClick={() => lon !== undefined && lat !== undefined && onShow([[[lon, lat]]])}
                    >
                      {titleOf(incident)}
                    </button>
                    {hasPhoto && (
                      <DialogButton className="small" label="Photo" title={titleOf(incident)}>
                        <Photo incident={incident} />
                      </DialogButton>
                    )}
                  </div>
                  <p className="quiet">
                    {vehicle}, {dayAndClock(time, zone)}
                  </p>
                </li>
              );
            })}
          </ul>
          <MoreButton query={incidents} />
        </>
      )}
    </Loaded>
  );
}

function Photo({ incident }: { incident: Incident }): ReactNode {
  const { api } = useSession();
  const route = path`/incidents/${incident.vehicle}/${incident.id}/photo`;
  const photo = useQuery({
    queryKey: ["photo", route],
    queryFn: async () => (await api.request(route)).blob(),
    ...FOR_GOOD,
  });
  const [address, setAddress] = useState<string>();
  useEffect(() => {
    if (!photo.data) return;
    const made = URL.createObjectURL(photo.data);
    setAddress(made);
    return () => URL.revokeObjectURL(made);
  }, [photo.data]);
  return <Loaded query={photo}>{() => <img className="photo" src={address} alt={titleOf(incident)} />}</Loaded>;
}
