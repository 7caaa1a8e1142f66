import "@fontsource-variable/inter";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/parts.css";
import "./styles/maps.css";
import "./styles/studies.css";
import { createRoot } from "react-dom/client";
import { Crash } from "../common/Crash";
import { takeSignInLinks } from "../common/signInLink";
import { App } from "./App";
import { Session, TOKEN_KEY } from "./Session";

takeSignInLinks({ token: TOKEN_KEY });

createRoot(document.getElementById("app") ?? document.body).render(
  <Crash>
    <Session>
      <App />
    </Session>
  </Crash>,
);
