// Times the loading of generated missions, each in a fresh process. Usage: node bench/load.js [FLOWS...]
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { importMission, readMission, writeMission } from '../dist/index.js';

const NODES = 50;

function generate(size) {
  const node = (i) => `site${i % NODES}`;
  const links = Array.from({ length: NODES }, (_, i) => ({
    from: node(i),
    to: node(i + 1),
    duplex: true,
    capacity: 1e10,
  }));
  const flows = Array.from({ length: size }, (_, i) => ({
    id: `flow${i}`,
    from: node(i),
    to: node(i + 1 + (i % 7)),
    rate: 1e5 * (1 + (i % 997)),
    duration: 60 + (i % 601),
    release: i % 9973,
    deadline: 20_000 + (i % 9001),
    maxLoss: 0.005,
    maxDelay: 0.05,
    pinned: i % 2 === 0,
  }));
  return { horizon: 86_400, links, flows };
}

function measure(format) {
  const content = readFileSync(0);
  const options = { onWarning() {}, partial: true };
  const start = performance.now();
  if (format === 'CSV') importMission([{ content }], options);
  else readMission(content, options);
  const seconds = (performance.now() - start) / 1000;
  console.log(`${seconds.toFixed(2)} s, ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
}

const args = process.argv.slice(2);
if (args[0] === '--measure') measure(args[1]);
else {
  console.log('| Flows | JSON | YAML | CSV |\n| --- | --- | --- | --- |');
  for (const size of args.length > 0 ? args.map(Number) : [12_500, 50_000, 200_000]) {
    const mission = generate(size);
    const files = {
      JSON: JSON.stringify(mission, null, 2),
      YAML: writeMission(mission),
      CSV: [Object.keys(mission.flows[0]), ...mission.flows.map(Object.values)].join('\n'),
    };
    const results = Object.entries(files).map(([format, input]) =>
      execFileSync(process.execPath, [fileURLToPath(import.meta.url), '--measure', format], { input })
        .toString()
        .trim(),
    );
    console.log(`| ${size.toLocaleString('en')} | ${results.join(' | ')} |`);
  }
}
