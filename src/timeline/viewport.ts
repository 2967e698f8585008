import type { Lane } from "./lane";
import type { Chart } from "./model";

export const AXIS_HEIGHT = 20;
export const LANE_HEIGHT = 42;
/** The column of the threads' names. */
export const GUTTER = 140;

/** In pixels for one unit of the scale, which is the usual distance between two events. */
const ZOOM = { widest: 64, readable: 14, leastReadable: 5 };
const LEFT_END = -1;

/** The part of a chart that is in view, and where things lie in it. */
export class Viewport {
  /** The position on the scale at the gutter's edge. */
  left = LEFT_END;
  zoom = ZOOM.readable;
  /** How many pixels of lanes are scrolled away. */
  top = 0;

  constructor(
    public chart: Chart,
    public width: number,
    public height: number,
  ) {}

  xOf(index: number): number {
    return GUTTER + (this.chart.scale.positionOf(index) - this.left) * this.zoom;
  }

  /** The first row at or to the right of this pixel. */
  indexFrom(x: number): number {
    return this.chart.scale.indexFrom(this.left + (x - GUTTER) / this.zoom);
  }

  yOf(lane: Lane): number {
    return AXIS_HEIGHT + lane.position * LANE_HEIGHT - this.top;
  }

  laneAt(y: number): Lane | undefined {
    return y < AXIS_HEIGHT ? undefined : this.chart.lanes[Math.floor((y - AXIS_HEIGHT + this.top) / LANE_HEIGHT)];
  }

  lanesInView(): Lane[] {
    const { top, height } = this;
    return this.chart.lanes.slice(Math.floor(top / LANE_HEIGHT), Math.ceil((top + height - AXIS_HEIGHT) / LANE_HEIGHT));
  }

  /** The height at which every lane shows. */
  get fullHeight(): number {
    return AXIS_HEIGHT + this.chart.lanes.length * LANE_HEIGHT;
  }

  /** There are more events in view than pixels. */
  get isDense(): boolean {
    return this.indexFrom(this.width) - this.indexFrom(GUTTER) > this.width;
  }

  /** Shows the whole run. */
  fit(): void {
    this.zoom = this.fittingZoom;
    this.pan(0, 0);
  }

  /** Shows the whole run if its events can then be told apart, and else a part of it. */
  fitReadably(): void {
    this.zoom = this.fittingZoom >= ZOOM.leastReadable ? this.fittingZoom : ZOOM.readable;
    this.pan(0, 0);
  }

  /** What lies at `x` stays there. */
  zoomBy(factor: number, x: number): void {
    const before = this.zoom;
    this.zoom = Math.max(this.fittingZoom, Math.min(before * factor, (2 * ZOOM.widest) / this.chart.scale.finest));
    this.left += (x - GUTTER) * (1 / before - 1 / this.zoom);
    this.pan(0, 0);
  }

  /** Moves the view right and down by so many pixels, as far as the chart goes. */
  pan(right: number, down: number): void {
    const last = this.chart.scale.width - this.plotWidth / this.zoom;
    this.left = Math.max(LEFT_END, Math.min(this.left + right / this.zoom, last));
    this.top = Math.max(0, Math.min(this.top + down, this.fullHeight - this.height));
  }

  /** Brings a row into view, with its own lane or another. */
  reveal(index: number, chosen?: Lane): void {
    const { log } = this.chart;
    if (index < log.first || index >= log.end) return;
    const x = this.xOf(index);
    const isInView = x > GUTTER + 8 && x < this.width - 8;
    const lane = chosen ?? this.chart.laneOf(log.at(index).lane);
    const y = lane ? this.yOf(lane) : AXIS_HEIGHT;
    const down = Math.min(y - AXIS_HEIGHT, Math.max(0, y + LANE_HEIGHT - this.height));
    this.pan(isInView ? 0 : x - GUTTER - this.plotWidth / 2, down);
  }

  private get plotWidth(): number {
    return Math.max(1, this.width - GUTTER);
  }

  private get fittingZoom(): number {
    return Math.min(ZOOM.widest, this.plotWidth / (this.chart.scale.width - LEFT_END));
  }
}
