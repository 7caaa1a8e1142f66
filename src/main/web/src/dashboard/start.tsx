import "@fontsource-variable/inter";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/parts.css";
import "./styles/maps.css";
import "./styles/studies.css";
import { createRoot } from "react-dom/client";
import { Crash } from "../common/Crash";

import { App } from "./App";
import { Session } from "./Session";

// The second click of a double click would repeat an action, or land on what the first has opened. A map's controls are meant for it.
document.addEventListener(
  "click",
  (event) => {
    if (event.detail > 1 && event.target instanceof Element && event.target.closest("button:not(.maplibregl-ctrl *)")) {
      event.preventDefault();
      event.stopPropagation();
    }
  },
  true,
);

createRoot(document.getElementById("app") ?? document.body).render(
  <Crash>
    <Session>
      <App />
    </Session>
  </Crash>,
);
