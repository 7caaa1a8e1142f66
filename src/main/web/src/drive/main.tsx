import "@fontsource-variable/inter";
import "./drive.css";
import { createRoot } from "react-dom/client";
import { Crash } from "../common/Crash";
import { takeSignInLinks } from "../common/signInLink";
import { App, LINK_KEYS } from "./App";
import { WithTexts } from "./texts";

takeSignInLinks(LINK_KEYS);

// A page that is not on HTTPS has neither. Without them the app still works for as long as it stays open.
if (import.meta.env.PROD) navigator.serviceWorker?.register("/drive/offline.js").catch(() => {});
void navigator.storage?.persist?.();

createRoot(document.getElementById("app") ?? document.body).render(
  <Crash>
    <WithTexts>
      <App />
    </WithTexts>
  </Crash>,
);
