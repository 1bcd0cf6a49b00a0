import { describe, expect, it } from 'vitest';
import { samples } from './samples.js';
import { imported, importFaults } from './support.js';

describe('SNDlib', () => {
  it('takes installed capacity, or else the largest module', () => {
    const { name, links, nodes, flows, warnings } = imported({ net: samples.sndlib });
    expect(links).toEqual([
      { from: 'Oslo', to: 'Bergen', duplex: true, capacity: 100e6 },
      { from: 'Oslo', to: 'Bodo', duplex: true, capacity: 622e6 },
    ]);
    expect([name, nodes[1], flows]).toEqual(['triangle', { id: 'Bergen', x: 5.32, y: 60.39 }, []]);
    expect(warnings).toMatch(/^net:13: no capacity is installed on 1 link/);
  });

  it('gives --capacity only to links that state none', () => {
    expect(imported({ net: samples.sndlib }, { capacity: '1 Gbps' }).links.map((l) => l.capacity)).toEqual([
      100e6, 1e9,
    ]);
  });

  it('turns demands into flows on request', () => {
    expect(imported({ net: samples.sndlib }, { demands: '1 h' }).flows).toEqual([
      { id: 'D1', from: 'Bergen', to: 'Bodo', rate: 12.5e6, duration: 3600, optional: true },
      { id: 'D2', from: 'Bodo', to: 'Oslo', rate: 3e6, duration: 3600, optional: true, maxHops: 2 },
    ]);
  });

  it('asks for a unit that the file does not state, and overrides none that it does', () => {
    const net = samples.sndlib.replace('unit = MBITPERSEC', '');
    expect(importFaults({ net })).toMatch(/^net:12: .*--rate-unit/);
    expect(imported({ net }, { rateUnit: 'kB/s' }).links[0].capacity).toBe(800e3);
    expect(imported({ net: samples.sndlib }, { rateUnit: 'kB/s' }).links[0].capacity).toBe(100e6);
  });

  it('reads links one way where every one is listed both ways', () => {
    const { links } = imported({ net: samples.sndlib.replace('L2 ( Oslo Bodo', 'L2 ( Bergen Oslo') });
    expect(links.map(({ id, duplex }) => id ?? duplex)).toEqual([undefined, undefined]);
  });

  it('reads the XML form', () => {
    const { links, flows } = imported({ net: samples.sndlibXml }, { demands: 60 });
    expect([links[0].capacity, flows[0].rate]).toEqual([2.5e9, 0.5e9]);
  });

  it('names each bad line, and a file that is cut short', () => {
    const net = samples.sndlib.replace('( Oslo Bodo', '( Oslo Bodø').replace('12.50', 'much');
    expect(importFaults({ net })).toMatch(/^net:13: unknown node "Bodø". Did you mean "Bodo"\?\nnet:16: "much" is not/);
    expect(importFaults({ net: samples.sndlib.split('  L2')[0] })).toMatch(
      /^net:11: the section LINKS is never closed/,
    );
  });
});

describe('graphs', () => {
  it('reads GraphML with defaults, parallel edges, loops and repeated labels', () => {
    const { links, warnings } = imported({ net: samples.graphml });
    expect(links).toEqual([
      { from: 'R&D', to: 'Hub#1', duplex: true, capacity: 622e6 },
      { id: 'Hub#1-R&D#2', from: 'Hub#1', to: 'R&D', duplex: true, capacity: 1e9 },
      { from: 'Hub#1', to: 'Hub#2', capacity: 1e9 },
    ]);
    expect(warnings).toMatch(/net:9: 2 nodes share a label.*\nnet:14: left out 1 link from a node to itself/);
  });

  it('derives delay from a quarter of the equator, and says where it cannot', () => {
    const { links, warnings } = imported({ net: samples.graphml }, { delayFromDistance: true });
    expect(links.map(({ delay }) => delay)).toEqual([0.050038, 0.050038, undefined]);
    expect(warnings).toMatch(/no delay for 1 link/);
  });

  it('reads GML', () => {
    const { name, links, nodes } = imported({ net: samples.gml });
    expect([name, nodes]).toEqual(['Pair', [{ id: 'Zürich [1]', x: 8.5, y: 47.4 }]]);
    expect(links).toEqual([{ from: 'Zürich [1]', to: '007', duplex: true, capacity: 2.5e9 }]);
  });

  it('asks for a capacity that is not stated', () => {
    expect(importFaults({ net: samples.gml.replace('LinkSpeed "2.5"', '') })).toMatch(/^net:6: .*--capacity/);
  });

  const pair = (edge, more = {}) => ({
    net: JSON.stringify({ nodes: [{ id: 'a' }, { id: 'b' }], links: [{ source: 'a', target: 'b', ...edge }], ...more }),
  });

  it('reads the unit in the name of an attribute, and tells bytes from bits', () => {
    expect(imported(pair({ capacity_MBps: 10, 'Delay (ms)': 5, loss_pct: 2 })).links).toMatchObject([
      { capacity: 80e6, delay: 0.005, loss: 0.02 },
    ]);
    expect(imported(pair({ bandwidthtbps: 1, latency_sec: 1, packet_loss: 0.01 })).links).toMatchObject([
      { capacity: 1e12, delay: 1, loss: 0.01 },
    ]);
    expect(importFaults(pair({ BW_MBPS: 1 }))).toMatch(/can be Mbps \(bits\) or MB\/s/);
  });

  it('names the limits on a link that it does not read', () => {
    const { warnings } = imported(pair({ capacity: '1 Gbps', prop_delay: 5, available: [[0, 9]], colour: 'red' }));
    expect(warnings).toMatch(/not used: "prop_delay", "available"\. /);
  });

  it('does not take a mission for a graph', () => {
    expect(importFaults(pair({ capacity: '1 Gbps' }, { horizon: 60 }))).toMatch(/"source". Did you mean "from"/);
  });

  it('names nodes that are tuples', () => {
    const files = pair({ source: [0, 0], target: [0, 1], capacity: 1e9 }, { nodes: [{ id: [0, 0] }, { id: [0, 1] }] });
    expect(imported(files).links).toMatchObject([{ from: '(0, 0)', to: '(0, 1)' }]);
  });

  it("reads yEd's labels, and its edges both ways on request", () => {
    const node = (id, labels) => `<node id="${id}"><data key="d"><y:ShapeNode>${labels}</y:ShapeNode></data></node>`;
    const net = `<graphml xmlns:y="y"><graph edgedefault="directed"><edge source="n0" target="n1"/>
      ${node('n0', '<y:NodeLabel/><y:NodeLabel>Oslo</y:NodeLabel>')}
      ${node('n1', '<y:NodeLabel>Bergen\ncore</y:NodeLabel>')}</graph></graphml>`;
    expect(imported({ net }, { capacity: 1e9 }).warnings).toMatch(/runs one way/);
    expect(imported({ net }, { capacity: 1e9, duplex: true })).toMatchObject({
      links: [{ from: 'Oslo', to: 'Bergen core', duplex: true }],
      warnings: '',
    });
  });

  it('reads node-link JSON under "edges" or "links"', () => {
    for (const net of [samples.nodeLink, samples.nodeLink.replace('"edges"', '"links"')]) {
      const { links, flows } = imported({ net }, { rateUnit: 'Gbps', demands: 5, delayFromDistance: true });
      expect(links).toEqual([{ from: 'a', to: '__proto__', duplex: true, capacity: 10e9, delay: 0.001 }]);
      expect(flows).toMatchObject([{ from: 'a', to: '__proto__', rate: 6e9 }]);
    }
    expect(imported({ net: samples.nodeLink }).warnings).toMatch(/capacities state no unit/);
    expect(importFaults({ net: samples.nodeLink }, { demands: 5 })).toMatch(/demands state no unit/);
  });
});

describe('merging', () => {
  const flows = 'id,from,to,rate,duration\nf,Bergen,Bodo,1 Mbps,1 min\n';

  it('joins a topology, flows, constraints and settings', () => {
    const mission = imported({
      flows,
      net: samples.sndlib,
      rules: 'from,to,Max (min)\norigin,f.end,5',
      top: 'name: Mine\nhorizon: 1 h',
    });
    expect(mission).toMatchObject({ name: 'Mine', horizon: 3600, flows: [{ rate: 1e6 }], constraints: [{ max: 300 }] });
  });

  it('leads each fault back to its own file and line', () => {
    const more = 'flows:\n  - { id: f, from: Oslo, to: Bodo, rate: 1 Mbps, duration: 9 }';
    expect(importFaults({ net: samples.sndlib, a: flows.replace('Bodo', 'Bodu'), b: more }).split('\n')).toEqual([
      expect.stringMatching(/^a:2: to: unknown node "Bodu"/),
      expect.stringMatching(/^b:2: flows\[0\].id: the flow id "f" is repeated/),
    ]);
  });

  it('refuses settings that differ, and accepts other spellings of one', () => {
    expect(importFaults({ a: 'horizon: 1 h', b: 'horizon: 2 h' })).toMatch(
      /^b:1: horizon: "2 h" differs from "1 h" in a/,
    );
    expect(imported({ a: 'horizon: 1 h', b: 'Horizon: 3600' }).horizon).toBe(3600);
    expect(importFaults({ a: 'epoch: 2027-01-01' }, { epoch: '2027-01-02' })).toMatch(/differs .* in --epoch/);
  });

  it('wants a network and flows unless the result may be partial', () => {
    expect(importFaults({ flows }, { partial: false })).toMatch(/has no links/);
    expect(importFaults({ net: samples.sndlib }, { partial: false })).toMatch(/has no flows/);
  });

  it('warns of an option that changes none of the files', () => {
    const options = { rateUnit: 'Mbps', duplex: true };
    expect(imported({ plan: samples.ion }, options).warnings.match(/^--[\w-]+/gm)).toEqual(['--rate-unit', '--duplex']);
    expect(imported({ flows, net: samples.sndlib }, options).warnings).not.toMatch(/changes none/);
  });

  it('names the flag of a bad option, and a file of no known format', () => {
    expect(importFaults({ flows }, { capacity: '10 GB' })).toMatch(/^--capacity: .*unit of a volume/);
    expect(importFaults({ flows }, { format: 'grapml' })).toMatch(/Did you mean "graphml"/);
    expect(importFaults({ note: 'Dear all, here it is' })).toMatch(/not a mission, a topology/);
  });
});
