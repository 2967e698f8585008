import type { Moment } from "../../../target/moment";
import { drawFrame, drawLegend, drawPlot, droppedNote } from "../../../timeline/draw";
import type { Lane } from "../../../timeline/lane";
import { TimelineModel } from "../../../timeline/model";
import { AXIS_HEIGHT, GUTTER, LANE_HEIGHT, Viewport } from "../../../timeline/viewport";
import type { RunUpdate, Zoom } from "../messages";
import { CanvasSurface } from "./canvas";
import type { Elements } from "./elements";
import { drawChoice, drawPresent, drawPresentFlag, drawScrollMarks } from "./overlays";

export interface Choice {
  readonly index: number;
  readonly lane: Lane | undefined;
}

const ZOOM_STEP = 1.6;
/** A legend that would take more of the page's height is left out, so that lanes have room. */
const LEGEND_SHARE = 0.3;

/** One run on the page: what is in view, the present, and the chosen event. */
export class Timeline {
  readonly view: Viewport;
  choice: Choice | undefined;
  private model = new TimelineModel();
  private now: Moment = { step: 0, point: 0 };
  /** Until the user zooms, the scale follows the run and the size of the view. */
  private isZoomed = false;
  /** The run has reached its end. Before that, a long run shows only the part around the present. */
  private showsWholeRun = false;
  private isDrawDue = false;
  private readonly plot: CanvasSurface;
  private readonly legend: CanvasSurface;

  constructor(
    readonly elements: Elements,
    private readonly requestSeek: (moment: Moment) => void,
  ) {
    this.view = new Viewport(this.model.chart, 0, 0);
    this.plot = new CanvasSurface(elements.plot);
    this.legend = new CanvasSurface(elements.legend);
  }

  /** The last row that has happened; before the first row, that one. */
  get present(): number {
    const { log } = this.view.chart;
    return Math.max(log.first, log.indexAfter(this.now) - 1);
  }

  get isEmpty(): boolean {
    const { log } = this.view.chart;
    return log.end === log.first;
  }

  update({ update, now, name, hasEnded }: RunUpdate): void {
    this.showsWholeRun ||= hasEnded;
    this.model.apply(update);
    const { chart } = this.model;
    if (chart !== this.view.chart) this.choose(undefined);
    this.view.chart = chart;
    this.now = now;
    if (update.more) return;
    const note = droppedNote(chart);
    this.showParts(true);
    this.elements.note.textContent = note === undefined ? name : `${name} · ${note}`;
    this.layOut();
    this.view.reveal(this.present);
  }

  clear(): void {
    this.model = new TimelineModel();
    this.view.chart = this.model.chart;
    this.isZoomed = this.showsWholeRun = false;
    this.choose(undefined);
    this.showParts(false);
  }

  /** Call this when the page's size or theme has changed. */
  refit(): void {
    this.plot.forgetTheme();
    this.legend.forgetTheme();
    this.layOut();
    if (!this.isZoomed) this.view.reveal(this.present);
  }

  pan(right: number, down: number): void {
    this.view.pan(right, down);
    this.redraw();
  }

  zoomBy(factor: number, x: number): void {
    this.isZoomed = true;
    this.view.zoomBy(factor, Math.max(x, GUTTER));
    this.redraw();
  }

  /** Around the chosen event or the present if that is in view, and else around the middle. */
  zoom(zoom: Zoom): void {
    const { view } = this;
    const focus = view.xOf(this.choice?.index ?? this.present);
    const x = focus >= GUTTER && focus <= view.width ? focus : (GUTTER + view.width) / 2;
    this.zoomBy({ in: ZOOM_STEP, out: 1 / ZOOM_STEP, fit: 0 }[zoom], x);
  }

  /** Marks an event, and shows these lines near a point, clear of the event's lane. */
  choose(choice: Choice | undefined, lines: readonly string[] = [], x = 0, y = 0): void {
    const { hover } = this.elements;
    const above = choice?.lane ? this.view.yOf(choice.lane) : y;
    const below = above + (choice?.lane ? LANE_HEIGHT : AXIS_HEIGHT);
    this.choice = choice;
    hover.hidden = lines.length === 0;
    hover.textContent = lines.join("\n");
    const [width, height] = [hover.offsetWidth, hover.offsetHeight];
    hover.style.left = `${Math.max(4, Math.min(x + 12, innerWidth - width - 4))}px`;
    hover.style.top = `${Math.max(0, below + height < innerHeight ? below : above - height)}px`;
    this.redraw();
  }

  seek(index: number): void {
    const { step, point } = this.view.chart.log.at(index);
    this.requestSeek({ step, point });
  }

  private showParts(hasRun: boolean): void {
    this.elements.empty.hidden = hasRun;
    this.elements.main.hidden = !hasRun;
  }

  private layOut(): void {
    const { view, elements } = this;
    view.width = elements.main.clientWidth;
    this.layOutLegend();
    view.height = elements.plot.clientHeight;
    if (this.isZoomed) view.zoomBy(1, GUTTER);
    else if (this.showsWholeRun) view.zoomBy(0, GUTTER);
    else view.fitReadably();
    this.redraw();
  }

  /** It is drawn twice, because only drawing it tells its height. */
  private layOutLegend(): void {
    const { legend, view, elements } = this;
    legend.begin(view.width, 1);
    const height = drawLegend(legend, view.chart, 0, view.width) + 4;
    elements.legend.hidden = height > LEGEND_SHARE * innerHeight;
    elements.legend.style.height = `${height}px`;
    legend.begin(view.width, height);
    drawLegend(legend, view.chart, 2, view.width);
  }

  private redraw(): void {
    if (this.isDrawDue) return;
    this.isDrawDue = true;
    requestAnimationFrame(() => {
      this.isDrawDue = false;
      this.draw();
    });
  }

  private draw(): void {
    const { plot, view, choice } = this;
    const now = this.presentX();
    plot.begin(view.width, view.height);
    drawPlot(plot, view);
    drawPresent(plot, view, now);
    if (choice) drawChoice(plot, view, choice.index, choice.lane);
    drawFrame(plot, view);
    drawPresentFlag(plot, view, now);
    drawScrollMarks(plot, view);
  }

  /** Just after the last event that has happened, so that its mark is not dimmed. */
  private presentX(): number {
    const { view } = this;
    const next = view.chart.log.indexAfter(this.now);
    if (next === view.chart.log.first && next > 0) return -Infinity;
    const last = view.xOf(next - 1);
    return last + Math.min(8, (view.xOf(next) - last) / 2);
  }
}
