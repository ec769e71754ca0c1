export { cmdref, cmdref as default } from './integration.ts';
export { cmdrefLoader, type CommandEntry } from './loader.ts';
