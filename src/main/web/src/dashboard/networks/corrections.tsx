import { type UseMutationResult, useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import type { Feature } from "geojson";
import type { ReactNode } from "react";
import { path } from "../../api/client";
import type { LonLat, Network, Suggestion } from "../../api/schema";
import { useUnits } from "../../common/units";
import { DialogButton } from "../parts/DialogButton";
import { SaveButton } from "../parts/SaveButton";
import { Some } from "../parts/Some";
import { toast } from "../parts/Toasts";
import { useSession } from "../Session";

/** Features or a file to add, or the id of the correction to undo. */
type Change = Feature | Blob | string;

export type Correcting = UseMutationResult<Network, Error, Change>;

export function useCorrecting(name: string): Correcting {
  const { api } = useSession();
  const queries = useQueryClient();
  return useMutation({
    mutationFn: (change) =>
      typeof change === "string"
        ? api.send<Network>("DELETE", path`/networks/${name}/corrections/${change}`)
        : api.send<Network>("POST", path`/networks/${name}/corrections`, change),
    onSuccess: (network, change) => {
      queries.setQueryData(["networks", name], network);
      const last = network.corrections?.at(-1);
      if (typeof change === "string") toast("The correction is undone.");
      else if (last?.problem) toast(`${last.summary}. It does not fit: ${last.problem}`, "bad");
      else toast(`${change instanceof Blob ? "The corrections are in" : last?.summary}. The next plan has it.`);
    },
  });
}

interface Props {
  network: Network;
  correcting: Correcting;
  onShow(at: LonLat): void;
}

export function ApplyButton({ suggestion, correcting }: { suggestion: Suggestion; correcting: Correcting }): ReactNode {
  return (
    useSession().maySteer && (
      <button
        type="button"
        className="small"
        aria-label={`Apply: ${suggestion.summary}`}
        disabled={correcting.isPending}
        onClick={() => correcting.mutate(suggestion.correction as unknown as Feature)}
      >
        Apply
      </button>
    )
  );
}

/** What the import and the trucks' tracks suggest. */
export function LikelyCorrections({ network, correcting, onShow }: Props): ReactNode {
  const { api } = useSession();
  const [units] = useUnits();
  const driven = useQuery({
    queryKey: ["suggestions", network.name, network.version],
    queryFn: () => api.get<{ items: Suggestion[] }>(path`/networks/${network.name}/suggestions`),
  });
  const all = [...(driven.data?.items ?? []), ...(network.suggestions ?? [])];
  return (
    all.length > 0 && (
      <details>
        <summary>
          Likely corrections <span className="pill info">{all.length}</span>
        </summary>
        <p className="quiet">Each is a guess. Apply it only if you know that the street is so.</p>
        <Some items={all}>
          {(suggestion) => (
            <li key={`${suggestion.summary} ${suggestion.at}`} className="row">
              <button type="button" className="grow" onClick={() => onShow(suggestion.at)}>
                <span>{units.inText(suggestion.summary)}</span>
                {suggestion.servableMetres > 0 && (
                  <small>{units.inText(`${suggestion.servableMetres} m`)} more can be served</small>
                )}
              </button>
              <ApplyButton {...{ suggestion, correcting }} />
            </li>
          )}
        </Some>
      </details>
    )
  );
}

/** Those that do not fit come first, and then the latest. */
export function CorrectionList({ network, correcting, onShow }: Props): ReactNode {
  const { maySteer } = useSession();
  const all = (network.corrections ?? [])
    .toReversed()
    .sort((one, other) => Number(!one.problem) - Number(!other.problem));
  return (
    <section className="stack close" aria-label="Corrections">
      <h2 className="row apart">
        Corrections
        <span className="row">
          {all.length > 0 && (
            <SaveButton
              route={path`/networks/${network.name}/corrections`}
              file={`${network.name}-corrections.geojson`}
            />
          )}
          {maySteer && (
            <DialogButton
              className="small"
              label="Add a file"
              title="Add corrections from a file"
              action={{ label: "Add", run: (form) => correcting.mutateAsync(form.get("file") as File) }}
            >
              <label>
                Corrections as GeoJSON, or a table of banned turns
                <input type="file" name="file" required />
              </label>
            </DialogButton>
          )}
        </span>
      </h2>
      {all.length === 0 && (
        <p className="quiet">Click a street to correct it. Corrections stay when you import the map again.</p>
      )}
      <Some items={all}>
        {({ id, summary, problem, at }) => (
          <li key={id} className="row">
            <button type="button" className="grow" disabled={!at} onClick={() => at && onShow(at)}>
              <span>{summary}</span>
              {problem && <small className="pill bad">Does not fit: {problem}</small>}
            </button>
            {maySteer && (
              <button
                type="button"
                className="small"
                aria-label={`Undo: ${summary}`}
                disabled={correcting.isPending}
                onClick={() => correcting.mutate(id)}
              >
                Undo
              </button>
            )}
          </li>
        )}
      </Some>
    </section>
  );
}
