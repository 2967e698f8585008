import {
  FONT_SIZE,
  TILE,
  type Box,
  type Ink,
  type MarkLook,
  type StateLook,
  type Surface,
} from "../../../timeline/styles";

/** The theme's colour for each ink: the first of these that it defines. */
const THEME_COLOURS: Readonly<Record<Ink, readonly string[]>> = {
  paper: ["panel-background", "editor-background"],
  text: ["foreground"],
  faint: ["descriptionForeground", "foreground"],
  green: ["charts-green"],
  blue: ["charts-blue"],
  yellow: ["charts-yellow"],
  red: ["charts-red"],
  purple: ["charts-purple"],
  cursor: ["focusBorder", "foreground"],
};

/** A canvas in the colours of the editor's theme. */
export class CanvasSurface implements Surface {
  private readonly context: CanvasRenderingContext2D;
  private readonly colours = new Map<Ink, string>();
  private readonly patterns = new Map<StateLook, CanvasPattern | string>();
  private readonly paths = new Map<MarkLook, Path2D>();
  private ratio = 1;

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.context = contextOf(canvas);
  }

  /** Call this before each picture. The size is in CSS pixels. */
  begin(width: number, height: number): void {
    const { canvas, context } = this;
    if (this.ratio !== devicePixelRatio) this.forgetTheme();
    this.ratio = devicePixelRatio;
    const [across, down] = [Math.round(width * this.ratio), Math.round(height * this.ratio)];
    if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
    context.setTransform(this.ratio, 0, 0, this.ratio, 0, 0);
    context.font = `${FONT_SIZE}px ${getComputedStyle(canvas).fontFamily}`;
    context.textBaseline = "middle";
    this.fill({ x: 0, y: 0, width, height }, "paper");
  }

  forgetTheme(): void {
    this.colours.clear();
    this.patterns.clear();
  }

  fill(box: Box, ink: Ink, opacity = 1): void {
    this.context.globalAlpha = opacity;
    this.paint(box, this.colour(ink));
    this.context.globalAlpha = 1;
  }

  bar(box: Box, look: StateLook): void {
    if (look.hatch === undefined) this.fill(box, look.ink, look.tint);
    else this.paint(box, this.pattern(look, look.hatch));
  }

  signalLine(x: number, y: number, width: number, isMasked: boolean): void {
    const [dash, period] = isMasked ? [3, 6] : [width, width];
    for (let along = 0; along < width; along += period) {
      this.fill({ x: x + along, y: y - 0.75, width: Math.min(dash, width - along), height: 1.5 }, "purple");
    }
  }

  mark(x: number, y: number, look: MarkLook): void {
    const { context, ratio } = this;
    const path = this.paths.get(look) ?? new Path2D(look.path);
    this.paths.set(look, path);
    context.setTransform(ratio, 0, 0, ratio, Math.round(x * ratio), Math.round(y * ratio));
    context.fillStyle = this.colour(look.isFilled ? look.ink : "paper");
    context.strokeStyle = this.colour(look.ink);
    context.fill(path);
    context.stroke(path);
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
  }

  text(x: number, y: number, text: string, ink: Ink): void {
    this.context.fillStyle = this.colour(ink);
    this.context.fillText(text, Math.round(x), y + 0.5);
  }

  widthOf(text: string): number {
    return this.context.measureText(text).width;
  }

  /** Edges lie on the screen's pixels, so that neighbouring bars neither blur nor leave a seam. */
  private paint({ x, y, width, height }: Box, style: CanvasPattern | string): void {
    const { ratio } = this;
    const snap = (length: number): number => Math.round(length * ratio) / ratio;
    const [left, top] = [snap(x), snap(y)];
    this.context.fillStyle = style;
    this.context.fillRect(left, top, snap(x + width) - left || 1 / ratio, snap(y + height) - top || 1 / ratio);
  }

  private colour(ink: Ink): string {
    let colour = this.colours.get(ink);
    if (colour === undefined) {
      const style = getComputedStyle(document.documentElement);
      colour = THEME_COLOURS[ink].map((name) => style.getPropertyValue(`--vscode-${name}`)).find(Boolean) ?? "gray";
      this.colours.set(ink, colour);
    }
    return colour;
  }

  private pattern(look: StateLook, hatch: string): CanvasPattern | string {
    const known = this.patterns.get(look);
    if (known) return known;
    const side = Math.round(TILE * this.ratio);
    const tile = Object.assign(document.createElement("canvas"), { width: side, height: side });
    const context = contextOf(tile);
    context.scale(side / TILE, side / TILE);
    context.strokeStyle = context.fillStyle = this.colour(look.ink);
    context.stroke(new Path2D(hatch));
    context.globalAlpha = look.tint;
    context.fillRect(0, 0, TILE, TILE);
    const pattern = this.context.createPattern(tile, "repeat");
    pattern?.setTransform(new DOMMatrix().scale(1 / this.ratio));
    const style = pattern ?? this.colour(look.ink);
    this.patterns.set(look, style);
    return style;
  }
}

function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext("2d");
  if (!context) throw new Error("this browser cannot draw on a canvas");
  return context;
}
