import type { ReactNode } from "react";
import type { Segment } from "../../geo/streets";
import { Coverage } from "../live/Coverage";
import { CityMap } from "../map/CityMap";
import { Callout, Selected } from "../map/marks";
import { usePicking } from "../map/StreetCard";
import { Loaded } from "../parts/states";
import { useNetwork, useStreets } from "../queries";

interface Props {
  network: string;
  /** By segment, in seconds since 1970. */
  times: Map<string, number>;
  now: number;
  /** What to show of a segment that is picked. */
  cardOf(segment: Segment): ReactNode;
  children?: ReactNode;
}

/** The latest version of a network, coloured by the time since service. */
export function ServedMap(props: Props): ReactNode {
  return (
    <Loaded query={useNetwork(props.network)}>{({ version }) => <OfVersion {...props} version={version} />}</Loaded>
  );
}

function OfVersion({ network, version, times, now, cardOf, children }: Props & { version: number }): ReactNode {
  const query = useStreets(network, version);
  const { picked, glowing, pick, onPoint, onFound } = usePicking(query.data);
  return (
    <Loaded query={query}>
      {(streets) => (
        <CityMap {...{ streets, onPoint, onFound }} covered>
          <Coverage {...{ streets, times, now }} />
          <Selected segments={glowing} />
          {children}
          {picked && (
            <Callout at={picked.at} onClose={() => pick()}>
              {cardOf(picked.segment)}
            </Callout>
          )}
        </CityMap>
      )}
    </Loaded>
  );
}
