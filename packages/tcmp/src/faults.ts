import type { ModelFault, Value } from '@amundsen/episodic';

export type Path = ModelFault['path'];

export const quote = (name: Value): string => JSON.stringify(name);

/** Where in a TCMP each part of its Episodic CSP came from. What is not listed has the same path in both. */
export class SourceMap {
  private readonly sources = new Map<string, Path>();

  add(compiled: Path, source: Path): void {
    this.sources.set(JSON.stringify(compiled), source);
  }

  find(compiled: Path): Path {
    for (let length = compiled.length; length > 0; length--) {
      const source = this.sources.get(JSON.stringify(compiled.slice(0, length)));
      if (source) return [...source, ...compiled.slice(length)];
    }
    return compiled;
  }
}
