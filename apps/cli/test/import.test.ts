import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { amundsen, example, folderWith } from './run.js';

const [links, flows, contacts] = ['links.csv', 'flows.csv', 'contacts.ionrc'].map((name) => example(`import/${name}`));

it('prints one mission, as YAML with units or as JSON with bare numbers', () => {
  const yaml = amundsen(['import', links, flows]);
  expect(yaml.stderr).toBe('imported 4 nodes, 8 directed links, 3 flows\n');
  expect(yaml.stdout).toContain('capacity: 10 Gbps');
  const json = amundsen(['import', links, flows, '--json']).stdout;
  expect(JSON.parse(json).links[0].capacity).toBe(10e9);
  expect(amundsen(['import', '-', '--json'], { input: yaml.stdout }).stdout).toBe(json);
});

it.each([
  ['a topology', [links, flows]],
  ['a contact plan', [contacts, 'downlink.csv']],
])('plans and checks flows on %s directly', (_, files) => {
  const cwd = folderWith({ 'downlink.csv': 'id,from,to,rate,volume\nimages,3,1,2 Mbps,100 MB\n' });
  expect(amundsen(['plan', ...files, '--threads', '1', '-o', 'plan.json'], { cwd }).status).toBe(0);
  expect(amundsen(['check', ...files, 'plan.json'], { cwd }).stdout).toMatch(/^valid/);
});

it('writes a plan as CSV, in which a formula stays text', () => {
  const cwd = folderWith({ 'f.csv': 'id,from,to,rate,duration\n=SUM(A1),Oslo,Bergen,1 Mbps,5\n' });
  const { stdout } = amundsen(['plan', links, 'f.csv', '--csv', '--threads', '1', '-o', 'plan.csv'], { cwd });
  expect(stdout).toBe(
    "flow,segment,start,end,rate,path,links,fec\n'=SUM(A1),1,0,5,1000000,Oslo > Bergen,Oslo-Bergen,\n",
  );
  expect(readFileSync(join(cwd, 'plan.csv'), 'utf8')).toBe(stdout);
});

it('asks for what a file lacks, and takes the format of one file', () => {
  const cwd = folderWith({ 'net.csv': 'from,to,rate\na,b,\n', 'f.csv': 'from,to,rate,duration\na,b,1 Mbps,5\n' });
  const run = (...flags) => amundsen(['import', 'net.csv', 'f.csv', ...flags], { cwd });
  expect(run()).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(/net.csv:1: .*--format/) });
  expect(run('--format', 'net.csv=links').stderr).toMatch(/net.csv:2: .*--capacity/);
  expect(run('--format', 'net.csv=links', '--capacity', '2Mbps').stdout).toContain('capacity: 2 Mbps');
  expect(run('--format', 'other.csv=links').stderr).toMatch(/other.csv, which is not among the files/);
});
