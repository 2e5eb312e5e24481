export * from './control.js';
export * from './core.js';
export * from './index.js';
