/** The first script is small, so that a plan's large answers come while the browser reads the rest of the dashboard. */
import { Api, path } from "../api/client";
import type { Plan } from "../api/schema";
import { takeSignInLinks } from "../common/signInLink";
import { storedText } from "../common/storage";
import { TOKEN_KEY } from "./tokenKey";

async function fetchAhead(api: Api, id: string): Promise<void> {
  for (const route of ["/tokens/self", "/settings"]) void api.fetchAhead(route);
  const { figures, network, networkVersion } = await api.fetchAhead<Plan>(path`/plans/${id}`);
  if (!figures || networkVersion === undefined) return;
  for (const file of ["lines", "unserved.geojson"]) void api.fetchAhead(path`/plans/${id}/${file}`);
  void api.fetchAhead(path`/networks/${network}/streets?version=${networkVersion}`);
}

takeSignInLinks({ token: TOKEN_KEY });
const token: string | null = JSON.parse(storedText(TOKEN_KEY) ?? "null");
const plan = /^#\/plans\/([\w-]+)$/.exec(location.hash)?.[1];
if (token !== null && plan !== undefined) fetchAhead(new Api(token), plan).catch(() => {});

void import("./start");
