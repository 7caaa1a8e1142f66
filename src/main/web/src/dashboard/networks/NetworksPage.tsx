import type { ReactNode } from "react";
import { Link } from "wouter";
import { path } from "../../api/client";
import { dayAndClock } from "../../common/times";
import { FirstRun } from "../parts/FirstRun";
import { ListPage } from "../parts/page";
import { Loaded, Message } from "../parts/states";
import { useNetworks } from "../queries";
import { useSession } from "../Session";
import { MapDrop } from "./MapDrop";

export function NetworksPage(): ReactNode {
  const { maySteer } = useSession();
  const networks = useNetworks();
  const isFirst = networks.data?.length === 0;
  return (
    <ListPage
      title={isFirst ? "Welcome to Arcfleet" : "Networks"}
      lead={isFirst ? "Begin with a map of your streets." : "The street maps that your programs work on."}
    >
      <Loaded query={networks}>
        {(all) => (
          <>
            <FirstRun step={0} />
            {all.length > 0 && (
              <table className="card">
                <thead>
                  <tr>
                    <th>Network</th>
                    <th>Version</th>
                    <th>Imported</th>
                  </tr>
                </thead>
                <tbody>
                  {all.map((network) => (
                    <tr key={network.name}>
                      <th>
                        <Link href={path`/networks/${network.name}`}>{network.name}</Link>
                      </th>
                      <td>{network.version}</td>
                      <td>{dayAndClock(network.importedAt)}</td>
                    </tr>
                  ))}
                </tbody>
              </table>
            )}
            {maySteer && <MapDrop existing={all.map((network) => network.name)} />}
            {!maySteer && isFirst && (
              <Message title="There is no map yet">
                <p>Ask an operator to import one on this page.</p>
              </Message>
            )}
          </>
        )}
      </Loaded>
    </ListPage>
  );
}
