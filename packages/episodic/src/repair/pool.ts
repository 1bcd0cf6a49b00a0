import { pick } from '../search/random.js';

/** A set of episodes from which one can be drawn in constant time. */
export class Pool {
  readonly members: number[] = [];
  private readonly position: Int32Array;

  constructor(capacity: number) {
    this.position = new Int32Array(capacity).fill(-1);
  }

  get size(): number {
    return this.members.length;
  }

  has(episode: number): boolean {
    return this.position[episode] >= 0;
  }

  set(episode: number, member: boolean): void {
    const { members, position } = this;
    if (member === this.has(episode)) return;
    if (member) {
      position[episode] = members.push(episode) - 1;
      return;
    }
    const last = members.pop() as number;
    if (last !== episode) {
      members[position[episode]] = last;
      position[last] = position[episode];
    }
    position[episode] = -1;
  }

  clear(): void {
    while (this.members.length > 0) this.position[this.members.pop() as number] = -1;
  }

  draw(random: () => number): number {
    return pick(this.members, random);
  }
}
