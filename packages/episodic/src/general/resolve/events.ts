import { type ModelFault, type Path, quote } from '../fault.js';
import type { EpisodicModel } from '../model.js';
import type { ResolvedEvent } from './resolved.js';

/** The events of a model, and the names that they go by. */
export class Events {
  readonly list: ResolvedEvent[] = [{ name: 'origin', integer: false, implicit: false }];
  private readonly indices = new Map([['origin', 0]]);
  /** For `<id>.start` and `<id>.end`: the episode, and the event that the name stands for unless it is its own. */
  private readonly aliases = new Map<string, { episode: number; target: string | undefined }>();

  constructor(
    { events = [], episodes }: EpisodicModel,
    private readonly faults: ModelFault[],
  ) {
    episodes.forEach(({ id, start, end, point, at }, episode) => {
      this.aliases.set(`${id}.start`, { episode, target: point ? at : start });
      this.aliases.set(`${id}.end`, { episode, target: point ? `${id}.start` : end });
    });
    const declared = Array.isArray(events)
      ? events.map((name, index) => ({ name, key: index, integer: false }))
      : Object.entries(events).map(([name, type]) => ({ name, key: name, integer: type === 'integer' }));
    for (const { name, key, integer } of declared) {
      const alias = this.aliases.get(name);
      if (name === 'origin') continue;
      if (this.indices.has(name) || alias?.target !== undefined) {
        faults.push({ path: ['events', key], cause: `there already is an event ${quote(name)}` });
      } else this.add({ name, integer, implicit: alias !== undefined });
    }
    for (const [name, { target }] of this.aliases) {
      if (target === undefined && !this.indices.has(name)) this.add({ name, integer: false, implicit: true });
    }
  }

  /** The episode whose start or end this name is. */
  ownerOf(name: string): number | undefined {
    return this.aliases.get(name)?.episode;
  }

  find(name: string, path: Path): number {
    const passed = new Set<string>();
    for (let next: string | undefined = name; next !== undefined; next = this.aliases.get(next)?.target) {
      const index = this.indices.get(next);
      if (index !== undefined) return index;
      if (passed.has(next)) {
        this.faults.push({ path, cause: `the event ${quote(name)} is defined by itself` });
        break;
      }
      passed.add(next);
    }
    // An unknown name further along is reported where it stands.
    if (!this.aliases.has(name)) {
      const known = [...new Set([...this.indices.keys(), ...this.aliases.keys()])];
      this.faults.push({
        path,
        cause: `unknown event ${quote(name)}: it is not under "events"`,
        unknown: { name, known },
      });
    }
    return 0;
  }

  private add(event: ResolvedEvent): void {
    this.indices.set(event.name, this.list.push(event) - 1);
  }
}
