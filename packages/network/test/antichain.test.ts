import { expect, test } from 'vitest';
import { Antichain, Member } from '../src/check/antichain.js';
import { seeded } from './missions.js';

test('the heaviest antichain is that of trying every subset, as members come and go', () => {
  const random = seeded(3);
  let ordered = 0;
  for (let round = 0; round < 100; round++) {
    const members = Array.from({ length: 8 }, () => new Member(1 + Math.floor(random() * 9)));
    members.forEach((member, i) => {
      const direct = members.slice(0, i).filter(() => random() < 0.3);
      member.before = [...new Set(direct.flatMap((earlier) => [earlier, ...earlier.before]))];
    });
    const antichain = new Antichain();
    for (let step = 0; step < 14; step++) {
      const member = members[Math.floor(random() * members.length)];
      if (member.present) antichain.remove(member);
      else antichain.add(member);
      const weight = (set) => set.reduce((sum, { load }) => sum + load, 0);
      const free = (set) => set.every((a) => set.every((b) => !a.before.includes(b)));
      const subsets = [...antichain.members].reduce((sets, next) => sets.flatMap((set) => [set, [...set, next]]), [[]]);
      const heaviest = Math.max(...subsets.filter(free).map(weight));
      expect(antichain.heavierThan(heaviest)).toBeUndefined();
      if (heaviest === 0) continue;
      const found = antichain.heavierThan(heaviest - 0.5);
      expect([free(found), weight(found)]).toEqual([true, heaviest]);
      if (heaviest < weight([...antichain.members])) ordered++;
    }
  }
  expect(ordered).toBeGreaterThan(500);
});
