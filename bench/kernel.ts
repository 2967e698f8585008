import { bestTime, type Row } from "./measure";
import { programPath, runHere } from "./runs";

const COUNT = 2_000_000;

export async function measure(): Promise<Row[]> {
  const rows = [];
  for (const [name, work] of [
    ["switches", "context switches"],
    ["signals", "signals sent and delivered, each with a switch"],
  ]) {
    const time = await bestTime(() => runHere(programPath(name), { defines: [`COUNT=${COUNT}`] }), 3);
    const millions = COUNT / time / 1000;
    rows.push({ work, measured: `${millions.toFixed(1)} million a second`, target: "2 million", holds: millions >= 2 });
  }
  return rows;
}
