export interface Elements {
  readonly empty: HTMLElement;
  readonly main: HTMLElement;
  readonly plot: HTMLCanvasElement;
  readonly legend: HTMLCanvasElement;
  readonly note: HTMLElement;
  readonly hover: HTMLElement;
  /** What a screen reader says. */
  readonly live: HTMLElement;
}

export function findElements(): Elements {
  return {
    empty: find("#empty", HTMLElement),
    main: find("main", HTMLElement),
    plot: find("#plot", HTMLCanvasElement),
    legend: find("#legend", HTMLCanvasElement),
    note: find("#note", HTMLElement),
    hover: find("#hover", HTMLElement),
    live: find("#live", HTMLElement),
  };
}

function find<Kind extends HTMLElement>(selector: string, kind: new () => Kind): Kind {
  const element = document.querySelector(selector);
  if (!(element instanceof kind)) throw new Error(`the timeline's page lacks ${selector}`);
  return element;
}
