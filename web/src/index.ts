// The exports of dist/descent.mjs.

export { load } from './engine/lab';
export { readTable } from './tables/read-table';
