import { type ReactNode, useState } from "react";
import type { LonLat } from "../../api/schema";
import { type Segment, streetName } from "../../geo/streets";
import { Coverage } from "../live/Coverage";
import { CityMap } from "../map/CityMap";
import { Callout } from "../map/marks";
import { Loaded } from "../parts/states";
import { useNetwork, useStreets } from "../queries";

interface Props {
  network: string;
  /** By segment, in seconds since 1970. */
  times: Map<string, number>;
  now: number;
  /** What to say of a segment that is picked. */
  describe(segment: string): string;
  children?: ReactNode;
}

/** The latest version of a network, coloured by the time since service. */
export function ServedMap(props: Props): ReactNode {
  return (
    <Loaded query={useNetwork(props.network)}>{({ version }) => <OfVersion {...props} version={version} />}</Loaded>
  );
}

function OfVersion({ network, version, times, now, describe, children }: Props & { version: number }): ReactNode {
  const [picked, setPicked] = useState<{ at: LonLat; segment: Segment }>();
  return (
    <Loaded query={useStreets(network, version)}>
      {(streets) => (
        <CityMap
          streets={streets}
          covered
          onPoint={(at, reach) => {
            const segment = streets.nearest(at, reach);
            setPicked(segment && { at, segment });
          }}
        >
          <Coverage {...{ streets, times, now }} />
          {children}
          {picked && (
            <Callout at={picked.at} onClose={() => setPicked(undefined)}>
              <h3>{streetName(picked.segment.street)}</h3>
              <p className="quiet">{describe(picked.segment.id)}</p>
            </Callout>
          )}
        </CityMap>
      )}
    </Loaded>
  );
}
