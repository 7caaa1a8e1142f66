import { useStored } from "./stored";
import { pageLanguage } from "./words";

const METRES_PER_MILE = 1609.344;
const METRES_PER_FOOT = 0.3048;

const METRIC = /"[^"]*"|(?<![\w.,])(\d{1,3}(?:,?\d{3}){0,3}(?:\.\d+)?) (km\/h|km|m)\b/g;

function tenths(value: number): string {
  return value.toLocaleString(pageLanguage(), { minimumFractionDigits: 1, maximumFractionDigits: 1 });
}

export type UnitName = "km" | "miles";

/** Distances in kilometres or in miles. */
export class Units {
  constructor(readonly name: UnitName) {}

  /** A total, such as "1,204.3 km". */
  length(km: number): string {
    const [value, symbol] = this.name === "km" ? [km, "km"] : [(km * 1000) / METRES_PER_MILE, "mi"];
    if (value > 0 && value < 0.095) return this.distance(km * 1000);
    return `${tenths(value)} ${symbol}`;
  }

  /** As exactly as a driver can use it. */
  distance(metres: number): string {
    const [small, symbol] = this.name === "km" ? [metres, "m"] : [metres / METRES_PER_FOOT, "ft"];
    const grain = small < 300 ? 10 : 50;
    const rounded = Math.max(10, Math.round(small / grain) * grain);
    return rounded < 1000 ? `${rounded} ${symbol}` : this.length(metres / 1000);
  }

  /** A warning or a reason, with its metric distances and speeds in these units. What stands in quotes is a user's text, and stays. */
  inText(sentence: string): string {
    if (this.name === "km") return sentence;
    return sentence.replace(METRIC, (whole: string, figure?: string, symbol?: string) => {
      const value = Number(figure?.replaceAll(",", ""));
      if (symbol === "km/h") return `${Math.round((value * 1000) / METRES_PER_MILE)} mph`;
      return symbol === "km" ? this.length(value) : symbol ? this.distance(value) : whole;
    });
  }

  get depthUnit(): { symbol: string; cm: number } {
    return this.name === "km" ? { symbol: "cm", cm: 1 } : { symbol: "inches", cm: 2.54 };
  }

  /** Of snow. */
  depth(cm: number): string {
    return `${tenths(cm / this.depthUnit.cm)} ${this.depthUnit.symbol}`;
  }
}

const UNITS = { km: new Units("km"), miles: new Units("miles") };

/** The user's choice, or else what the road signs of the browser's country use. */
export function useUnits(): [Units, (name: UnitName) => void] {
  const [chosen, choose] = useStored<UnitName>("units");
  return [UNITS[chosen ?? (/-(US|GB)\b/.test(navigator.language) ? "miles" : "km")], choose];
}
