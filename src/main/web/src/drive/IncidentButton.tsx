import { Camera, Check } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { randomId } from "../api/events";
import type { Assignment, IncidentKind, IncidentReport } from "../api/schema";
import { useStored } from "../common/stored";
import type { Streets } from "../geo/streets";
import type { Reports } from "./dispatch/useReports";
import type { Course } from "./progress/course";
import type { Place } from "./progress/useRouteNotes";
import { useTexts } from "./texts";

const KINDS: IncidentKind[] = ["parked-car", "missed-bin", "damage"];

/** Enough to read a number plate, and small enough for one bar of signal. */
const PHOTO_PIXELS = 1600;
const PHOTO_QUALITY = 0.75;
const STREET_METRES = 60;
const THANKS_MILLIS = 3000;

interface Props {
  route: Assignment;
  course: Course;
  streets?: Streets;
  reports: Reports;
}

/** Reports what is in the way, at the place and time of the first tap. */
export function IncidentButton({ route, course, streets, reports }: Props): ReactNode {
  const { t } = useTexts();
  const dialog = useRef<HTMLDialogElement>(null);
  const [place] = useStored<Place>(`drive.progress.${route.vehicle}`);
  const [begun, setBegun] = useState<Omit<IncidentReport, "kind">>();
  const [photo, setPhoto] = useState<{ jpeg?: string }>();
  const [isSent, setSent] = useState(false);
  useEffect(() => {
    const timer = isSent ? setTimeout(() => setSent(false), THANKS_MILLIS) : undefined;
    return () => clearTimeout(timer);
  }, [isSent]);

  const open = (): void => {
    const along = place?.along ?? 0;
    const [lon, lat] = place?.astray ?? course.at(along).at;
    const street = (place?.astray ? streets?.nearest(place.astray, STREET_METRES) : course.steps[course.stepAt(along)])
      ?.street;
    setBegun({ vehicle: route.vehicle, id: randomId(), time: new Date().toISOString(), lon, lat, street });
    setPhoto(undefined);
    dialog.current?.showModal();
  };
  const send = (kind: IncidentKind): void => {
    reports.post("/incidents", { ...begun, kind, photo: photo?.jpeg });
    setSent(true);
  };
  const take = async (input: HTMLInputElement): Promise<void> => {
    const file = input.files?.[0];
    if (file) setPhoto({ jpeg: await shrunk(file).catch(() => undefined) });
    input.value = "";
  };
  return (
    <>
      <button type="button" aria-label={t(isSent ? "app.incident.sent" : "app.incident")} onClick={open}>
        {isSent ? <Check /> : <Camera />}
      </button>
      <dialog ref={dialog} aria-label={t("app.incident")}>
        <form method="dialog">
          <label className="photo">
            <span>
              {photo?.jpeg ? <Check /> : <Camera />}{" "}
              {t(
                photo
                  ? photo.jpeg
                    ? "app.incident.photo.added"
                    : "app.incident.photo.unreadable"
                  : "app.incident.photo",
              )}
            </span>
            <input type="file" accept="image/*" capture="environment" onChange={(event) => take(event.target)} />
          </label>
          {KINDS.map((kind) => (
            <button key={kind} type="submit" className="primary" onClick={() => send(kind)}>
              {t(`app.incident.${kind}`)}
            </button>
          ))}
          <button type="submit">{t("app.back")}</button>
        </form>
      </dialog>
    </>
  );
}

/** As a JPEG in Base64. */
async function shrunk(file: File): Promise<string | undefined> {
  const image = await createImageBitmap(file);
  const scale = Math.min(1, PHOTO_PIXELS / Math.max(image.width, image.height));
  const canvas = Object.assign(document.createElement("canvas"), {
    width: Math.ceil(scale * image.width),
    height: Math.ceil(scale * image.height),
  });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  image.close();
  return canvas.toDataURL("image/jpeg", PHOTO_QUALITY).split(",")[1];
}
