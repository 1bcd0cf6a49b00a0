// MiniSat, as the package logic-solver compiles it to JavaScript. This file is CommonJS because `require` is the only
// way to load a module both late and synchronously, in Node and in a bundle alike.

/**
 * Variables are numbered from 1, and a negative number is a negated variable.
 * @returns {{ addClause(literals: number[]): boolean, solve(): boolean, getSolution(): boolean[] }}
 */
function createMiniSat() {
  const MiniSat = require('logic-solver/minisat_wrapper.js');
  return new MiniSat();
}

module.exports = { createMiniSat };
