export { cdito, ito } from './enumerate.js';
export { OrderSearch } from './search.js';
export type { Clause, Conflict, Move, Order, OrderingProblem, Precedence, Statistics, Step } from './types.js';
