import { posix } from 'node:path';

const LIBRARIES = {
  '@amundsen/temporal': [],
  '@amundsen/cdito': [],
  '@amundsen/opsat': [],
  '@amundsen/episodic': ['@amundsen/temporal', '@amundsen/cdito', '@amundsen/opsat'],
  '@amundsen/tcmp': ['@amundsen/episodic'],
  '@amundsen/network': ['@amundsen/temporal', '@amundsen/episodic', '@amundsen/tcmp'],
  '@amundsen/formats': ['@amundsen/episodic', '@amundsen/tcmp', '@amundsen/network'],
  amundsen: ['@amundsen/episodic', '@amundsen/tcmp', '@amundsen/network', '@amundsen/formats'],
};

/** What each member may import of the others. Every one is listed after all that it uses. */
export const USES = {
  ...LIBRARIES,
  '@amundsen/fzn': ['@amundsen/opsat'],
  '@amundsen/viewer': Object.keys(LIBRARIES),
  '@amundsen/cli': [...Object.keys(LIBRARIES), '@amundsen/viewer'],
  '@amundsen/bench': [...Object.keys(LIBRARIES), '@amundsen/cli'],
};

const CHECKER = 'packages/network/src/check/';
const MODEL = 'packages/network/src/model/';
const IMPORT = /^(?:import|export)\s+(type\s)?(?:[^'";]*?\sfrom\s+)?'([^']+)'|\b(?:import|require)\(\s*'([^']+)'/gm;

/** What is wrong with the imports of one source file of the member `name`. `file` is relative to the repository. */
export function importFaults(name, file, source) {
  if (!(name in USES)) return [`${file}: ${name} has no place in tools/layers.js`];
  const home = `${file.split('/', 2).join('/')}/`;
  return [...source.matchAll(IMPORT)].flatMap(({ 1: typesOnly, 2: early, 3: late, index }) => {
    const specifier = early ?? late;
    const path = specifier.startsWith('.') ? posix.join(posix.dirname(file), specifier) : undefined;
    const fault = (cause) => [
      `${file}:${source.slice(0, index).split('\n').length}: imports ${specifier}, but ${cause}`,
    ];
    if (file.startsWith(CHECKER) && !path?.startsWith(CHECKER) && !(typesOnly && path?.startsWith(MODEL)))
      return fault('the checker shares only the types of the model with the planner');
    if (path) return path.startsWith(home) ? [] : fault('packages meet only at their entry points');
    const member = /^(@amundsen\/[^/]+|amundsen)(?=\/|$)/.exec(specifier)?.[1];
    return member && !USES[name].includes(member) ? fault(`${name} may not use it`) : [];
  });
}
