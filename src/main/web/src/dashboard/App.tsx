import { LogOut, WifiOff } from "lucide-react";
import type { ReactNode } from "react";
import { Link, Redirect, Route, Router, Switch, useLocation } from "wouter";
import { useHashLocation } from "wouter/use-hash-location";
import { Crash } from "../common/Crash";
import { useUnits } from "../common/units";
import { AccessPage } from "./access/AccessPage";
import { AuditPage } from "./access/AuditPage";
import { CalendarPage } from "./calendars/CalendarPage";
import { CalendarsPage } from "./calendars/CalendarsPage";
import { useChangeStream } from "./changes";
import { DeadLettersPage } from "./events/DeadLettersPage";
import { EventsPage } from "./events/EventsPage";
import { LivePage } from "./live/LivePage";
import { NetworkPage } from "./networks/NetworkPage";
import { NetworksPage } from "./networks/NetworksPage";
import { Loaded, Message } from "./parts/states";
import { Toasts } from "./parts/Toasts";
import { PlanPage } from "./plans/PlanPage";
import { PlansPage } from "./plans/PlansPage";
import { NewProgramPage, ProgramPage } from "./programs/ProgramPage";
import { ProgramsPage } from "./programs/ProgramsPage";
import { useFirstPage, useSettings } from "./queries";
import { useSession } from "./Session";
import { StormPage } from "./storms/StormPage";
import { StormsPage } from "./storms/StormsPage";
import { NewStudyPage } from "./studies/NewStudyPage";
import { StudiesPage } from "./studies/StudiesPage";
import { StudyPage } from "./studies/StudyPage";
import { HistoryPage } from "./tracks/HistoryPage";
import { MatchPage } from "./tracks/MatchPage";
import { TracksPage } from "./tracks/TracksPage";

export function App(): ReactNode {
  // Every map waits for them.
  useSettings();
  return (
    <Router hook={useHashLocation}>
      <div className="app">
        <TopBar />
        <Pages />
        <StatusBar />
      </div>
    </Router>
  );
}

function Pages(): ReactNode {
  const [location] = useLocation();
  return (
    <Crash key={location}>
      <Switch>
        <Route path="/" component={Home} />
        <Route path="/live/:id?">{({ id }) => <LivePage id={id} />}</Route>
        <Route path="/plans" component={PlansPage} />
        <Route path="/plans/:id">{({ id }) => <PlanPage id={id} />}</Route>
        <Route path="/storms" component={StormsPage} />
        <Route path="/storms/:name">{({ name }) => <StormPage name={name} />}</Route>
        <Route path="/calendars" component={CalendarsPage} />
        <Route path="/calendars/:id">{({ id }) => <CalendarPage id={id} />}</Route>
        <Route path="/tracks" component={TracksPage} />
        <Route path="/tracks/programs/:name">{({ name }) => <HistoryPage name={name} />}</Route>
        <Route path="/tracks/match/:network/:query">
          {({ network, query }) => <MatchPage network={network} query={query} />}
        </Route>
        <Route path="/programs" component={ProgramsPage} />
        <Route path="/programs/new/:network">{({ network }) => <NewProgramPage network={network} />}</Route>
        <Route path="/programs/:name">{({ name }) => <ProgramPage name={name} />}</Route>
        <Route path="/studies" component={StudiesPage} />
        <Route path="/studies/new/:name/:from?">{({ name, from }) => <NewStudyPage name={name} from={from} />}</Route>
        <Route path="/studies/trade/:name">{({ name }) => <NewStudyPage name={name} trade />}</Route>
        <Route path="/studies/:id">{({ id }) => <StudyPage id={id} />}</Route>
        <Route path="/networks" component={NetworksPage} />
        <Route path="/networks/:name">{({ name }) => <NetworkPage name={name} />}</Route>
        <Route path="/events" component={EventsPage} />
        <Route path="/events/dead-letters" component={DeadLettersPage} />
        <Route path="/access" component={AccessPage} />
        <Route path="/access/audit" component={AuditPage} />
        <Route>
          <Message title="There is no such page">
            <Link href="/">Go to the start</Link>
          </Message>
        </Route>
      </Switch>
    </Crash>
  );
}

/** Leads to the furthest step that the department has reached. */
function Home(): ReactNode {
  return <Loaded query={useFirstPage()}>{(page) => <Redirect to={page} replace />}</Loaded>;
}

function TopBar(): ReactNode {
  const { caller, maySteer, signOut } = useSession();
  const [location] = useLocation();
  const [units, chooseUnits] = useUnits();

  const sections = [
    "Live",
    "Storms",
    "Calendars",
    "Plans",
    "Tracks",
    "Programs",
    "Studies",
    "Networks",
    "Events",
    ...(maySteer ? ["Access"] : []),
  ];
  return (
    <header className="top-bar">
      <Link href="/" className="brand">
        <img src="/icon.svg" alt="" width={26} height={26} />
        Arcfleet
      </Link>
      <nav aria-label="Sections">
        {sections.map((section) => {
          const href = `/${section.toLowerCase()}`;
          return (
            <Link key={href} href={href} aria-current={location.startsWith(href) ? "page" : undefined}>
              {section}
            </Link>
          );
        })}
      </nav>
      <fieldset className="switch" aria-label="Units">
        {(["km", "miles"] as const).map((name) => (
          <button key={name} type="button" aria-pressed={units.name === name} onClick={() => chooseUnits(name)}>
            {name}
          </button>
        ))}
      </fieldset>
      <span className="caller">{caller.name}</span>
      <button type="button" className="icon" onClick={signOut} aria-label="Sign out" title="Sign out">
        <LogOut />
      </button>
    </header>
  );
}

/** News has a place of its own, where it covers nothing. */
function StatusBar(): ReactNode {
  const connected = useChangeStream();
  return (
    <footer className="status-bar">
      <Toasts />
      <span role="status" className="connection">
        {!connected && (
          <span className="pill warn">
            <WifiOff /> Not connected. What you see may be out of date.
          </span>
        )}
      </span>
    </footer>
  );
}
