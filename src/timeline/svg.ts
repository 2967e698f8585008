/** A recorded run as an SVG file that needs nothing else, in colours for white paper. */

import { count } from "../common/text";
import { drawFrame, drawLegend, drawPlot, droppedNote } from "./draw";
import { FONT_SIZE, TILE, type Box, type Ink, type MarkLook, type StateLook, type Surface } from "./styles";
import { TimelineModel, type Chart } from "./model";
import type { TimelineRecorder } from "./recorder";
import { AXIS_HEIGHT, GUTTER, LANE_HEIGHT, Viewport } from "./viewport";

const MOST_LANES = 40;
const WIDTH = { least: 800, most: 1600, perEvent: 16 };
const TITLE_HEIGHT = 24;
const NOTE_HEIGHT = 16;

const COLOURS: Readonly<Record<Ink, string>> = {
  paper: "#ffffff",
  text: "#1f2328",
  faint: "#59636e",
  green: "#2e8540",
  blue: "#1a6fd4",
  yellow: "#bf8803",
  red: "#cf222e",
  purple: "#7436b8",
  cursor: "#1f2328",
};

export function timelineSvg(recorder: TimelineRecorder, title: string): string {
  const chart = chartOf(recorder);
  const width = Math.round(Math.min(WIDTH.most, Math.max(WIDTH.least, GUTTER + chart.scale.width * WIDTH.perEvent)));
  const view = new Viewport(chart, width - 8, AXIS_HEIGHT + Math.min(chart.lanes.length, MOST_LANES) * LANE_HEIGHT);
  view.fit();

  const surface = new SvgSurface();
  drawPlot(surface, view);
  drawFrame(surface, view);
  let y = view.height + 10;
  y += drawLegend(surface, chart, y, width);
  for (const note of notesOn(view)) surface.text(8, (y += NOTE_HEIGHT) - NOTE_HEIGHT / 2, note, "faint");
  surface.text(8, -TITLE_HEIGHT / 2, title, "text");

  const height = TITLE_HEIGHT + y + 6;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"` +
      ` role="img" font-family="Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}">`,
    `<title>${escapeXml(title)}</title>`,
    `<defs>${surface.definitions()}</defs>`,
    `<rect width="${width}" height="${height}" fill="${COLOURS.paper}"/>`,
    `<g transform="translate(0 ${TITLE_HEIGHT})">`,
    ...surface.elements,
    "</g>\n</svg>\n",
  ].join("\n");
}

function chartOf(recorder: TimelineRecorder): Chart {
  const model = new TimelineModel();
  for (let update = recorder.since(); ; update = recorder.since(update.cursor)) {
    model.apply(update);
    if (!update.more) return model.chart;
  }
}

function notesOn({ chart, zoom }: Viewport): string[] {
  const hidden = chart.lanes.length - MOST_LANES;
  return [
    "Events are spaced evenly, not by time. Switches that only the clock causes are drawn closer together.",
    zoom < 4 && "Where events crowd, only some marks are drawn, and the height of a running bar is its share of them.",
    droppedNote(chart),
    hidden > 0 && `Only the first ${MOST_LANES} lanes are drawn: ${count(hidden, "more thread")} left out.`,
  ].filter((note) => typeof note === "string");
}

class SvgSurface implements Surface {
  readonly elements: string[] = [];
  private readonly hatched: StateLook[] = [];

  fill(box: Box, ink: Ink, opacity = 1): void {
    this.rectangle(box, `fill="${COLOURS[ink]}"${opacity < 1 ? ` fill-opacity="${opacity}"` : ""}`);
  }

  bar(box: Box, look: StateLook): void {
    if (look.hatch === undefined) return this.fill(box, look.ink, look.tint);
    if (!this.hatched.includes(look)) this.hatched.push(look);
    this.rectangle(box, `fill="url(#hatch${this.hatched.indexOf(look)})"`);
  }

  signalLine(x: number, y: number, width: number, isMasked: boolean): void {
    const dashes = isMasked ? ' stroke-dasharray="3 3"' : "";
    const path = `M${round(x)} ${round(y)}h${round(width)}`;
    this.elements.push(`<path d="${path}" stroke="${COLOURS.purple}" stroke-width="1.5"${dashes}/>`);
  }

  mark(x: number, y: number, { path, ink, isFilled }: MarkLook): void {
    const paint = `fill="${COLOURS[isFilled ? ink : "paper"]}" stroke="${COLOURS[ink]}"`;
    this.elements.push(`<path transform="translate(${round(x)} ${round(y)})" d="${path}" ${paint}/>`);
  }

  text(x: number, y: number, text: string, ink: Ink): void {
    const baseline = round(y + FONT_SIZE * 0.35);
    this.elements.push(`<text x="${round(x)}" y="${baseline}" fill="${COLOURS[ink]}">${escapeXml(text)}</text>`);
  }

  /** An estimate for Helvetica: the reader's fonts are not known. */
  widthOf(text: string): number {
    let ems = 0;
    for (const character of text) ems += emsOf(character);
    return ems * FONT_SIZE;
  }

  definitions(): string {
    const patterns = this.hatched.map(
      ({ ink, tint, hatch }, number) =>
        `<pattern id="hatch${number}" width="${TILE}" height="${TILE}" patternUnits="userSpaceOnUse">` +
        `<rect width="${TILE}" height="${TILE}" fill="${COLOURS[ink]}" fill-opacity="${tint}"/>` +
        `<path d="${hatch}" stroke="${COLOURS[ink]}" fill="none"/></pattern>`,
    );
    return patterns.join("");
  }

  private rectangle({ x, y, width, height }: Box, paint: string): void {
    const size = `width="${round(width)}" height="${round(height)}"`;
    this.elements.push(`<rect x="${round(x)}" y="${round(y)}" ${size} ${paint}/>`);
  }
}

function emsOf(character: string): number {
  if (/[ ()[\].,:;'!ijlftrI-]/.test(character)) return 0.31;
  if (/[mwMW]|[^ -\u052f]/u.test(character)) return 0.95;
  return /[A-Z]/.test(character) ? 0.71 : 0.56;
}

function round(length: number): number {
  return Math.round(length * 10) / 10;
}

/** Also replaces what XML cannot hold at all. */
function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
