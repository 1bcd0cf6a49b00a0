import { writeMission } from '@amundsen/formats';
import type { Mission } from 'amundsen';
import type { ImportFlags } from '../flags.js';
import { loadMission } from '../io/input.js';
import { OutputFile } from '../io/output.js';
import { jsonOf } from '../views/json.js';

interface ImportCommandFlags extends ImportFlags {
  json?: boolean;
  output?: string;
}

export async function importCommand(paths: string[], flags: ImportCommandFlags): Promise<void> {
  const output = new OutputFile(flags.output ?? '-', paths);
  const mission = await loadMission(paths, flags, { partial: true });
  const asJson = flags.json || /\.json$/i.test(output.path);
  output.write(asJson ? `${jsonOf(mission)}\n` : writeMission(mission));
  console.error(`imported ${summary(mission)}`);
}

function summary({ links, flows, constraints = [] }: Mission): string {
  const counts: [number, string][] = [
    [new Set(links.flatMap(({ from, to }) => [from, to])).size, 'node'],
    [links.reduce((sum, { duplex }) => sum + (duplex ? 2 : 1), 0), 'directed link'],
    [links.reduce((sum, { available = [] }) => sum + available.length, 0), 'window'],
    [flows.length, 'flow'],
    [constraints.length, 'constraint'],
  ];
  return counts
    .filter(([amount, noun]) => amount > 0 || noun === 'flow')
    .map(([amount, noun]) => `${amount} ${noun}${amount === 1 ? '' : 's'}`)
    .join(', ');
}
