import { MapLibreMap } from "maplibre-gl";

const PATIENCE_MILLIS = 1500;

/**
 * A map that, while it stands still, draws once all of its tiles are there and not after each. Without a graphics card,
 * as on a remote desktop, a frame of a city takes a quarter of a second.
 */
export class PatientMap extends MapLibreMap {
  declare private overdue?: ReturnType<typeof setTimeout>;

  override triggerRepaint(): void {
    if (this.style && !this.isMoving() && !this.areTilesLoaded()) {
      this.overdue ??= setTimeout(() => this.repaintNow(), PATIENCE_MILLIS);
    } else {
      this.repaintNow();
    }
  }

  private repaintNow(): void {
    clearTimeout(this.overdue);
    this.overdue = undefined;
    super.triggerRepaint();
  }
}
