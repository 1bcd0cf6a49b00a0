import type { Cut, Resources, Step } from '../model/domain.js';

/** The volume that the resources of a cut can carry together. */
export class Supply {
  private readonly steps: (readonly Step[])[];
  private readonly times: number[];
  private readonly capacity: number[] = [];
  /** The volume from time 0 to each of `times`. */
  private readonly volume: number[] = [0];

  constructor({ capacities }: Pick<Resources<unknown>, 'capacities'>, cut: Pick<Cut, 'resources'>) {
    this.steps = cut.resources.map((resource) => capacities[resource]);
    const changes = new Map([[0, 0]]);
    for (const steps of this.steps) {
      steps.forEach(({ time, capacity }, i) => {
        changes.set(time, (changes.get(time) ?? 0) + capacity - (steps[i - 1]?.capacity ?? 0));
      });
    }
    this.times = [...changes.keys()].sort((a, b) => a - b);
    this.times.forEach((time, i) => {
      this.capacity[i] = (this.capacity[i - 1] ?? 0) + (changes.get(time) as number);
      if (i > 0) this.volume[i] = this.volume[i - 1] + this.capacity[i - 1] * (time - this.times[i - 1]);
    });
  }

  /** From time 0. Quick, but a difference of two loses digits, so no proof may rest on it. */
  upTo(time: number): number {
    const { times } = this;
    let low = 0;
    for (let high = times.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (times[middle] <= time) low = middle;
      else high = middle;
    }
    return this.volume[low] + this.capacity[low] * (time - times[low]);
  }

  between(start: number, end: number): number {
    let volume = 0;
    for (const steps of this.steps) {
      steps.forEach(({ time, capacity }, i) => {
        volume += capacity * Math.max(0, Math.min(end, steps[i + 1]?.time ?? end) - Math.max(start, time));
      });
    }
    return volume;
  }
}
