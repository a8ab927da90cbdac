// The exports of assets/engine.js. The build wraps them in a function, whose source text then
// starts the worker: a worker made from file:// cannot import a script.

export { createEngine } from './wasm/engine';
export { finish, serve } from './server';
