import { everyNode } from '../../model/argument.ts';
import type { Command } from '../../model/command.ts';
import KEY_TYPES from './key-types.json' with { type: 'json' };
import { fill, isKey, KEYS, plainName } from './placeholders.ts';
import { slotsOf } from './shapes.ts';
import WORDS from './words.json' with { type: 'json' };

const NOT_ABOUT_DATA = new RegExp(WORDS.notAboutData);
const MOST_MAKERS = 16;

/** The calls that make the keys for a trial. With none, the keys do not exist. */
export type Setup = string[][];

/** A command with what the server flags it as, which counts where the reference says nothing. */
export interface Subject extends Command {
  serverFlags: string[];
}

export function isDataCommand(command: Subject): boolean {
  const touchesData = ['read', 'readonly', 'write'].some((mark) => isMarked(command, mark));
  const isElsewhere = NOT_ABOUT_DATA.test(plainName(command.group)) && !hasKey(command);
  return touchesData && !isElsewhere && !isMarked(command, 'admin');
}

/** What a write without a key makes, such as an index, could not be found and removed afterwards. */
export function leavesOnlyKeys(command: Subject): boolean {
  return hasKey(command) || !isMarked(command, 'write');
}

/** The types of key that its group, its ACL categories or its prefix name. */
export function keyTypesOf({ name, group, aclCategories }: Command): string[] {
  const prefix = name.includes('.') ? name.split('.').slice(0, 1) : [];
  const labels = [group, ...aclCategories, ...prefix].map(plainName);
  return KEY_TYPES.filter(({ names }) => names.some((one) => labels.includes(one))).map(({ type }) => type);
}

/** The ways to make keys that may suit a command, likeliest first. */
export function setupsFor(command: Subject, all: Subject[]): Setup[] {
  const own = keyTypesOf(command);
  const known = (isOwn: boolean): Setup[] =>
    KEY_TYPES.filter(({ type }) => own.includes(type) === isOwn).map(({ calls }) =>
      KEYS.flatMap((key) => calls.map((call) => call.replace('$key', key).split(' '))),
    );
  // A vendor's own type is made by one of the writes of its group, likeliest one named like it.
  const isKin = ({ name }: Subject): boolean => name.startsWith(command.name.slice(0, 2));
  const makers = all
    .filter((other) => other.group === command.group && other !== command && mayMakeKey(other))
    .sort((a, b) => Number(isKin(b)) - Number(isKin(a)))
    .slice(0, MOST_MAKERS)
    .map(plainestCalls);
  const missingKeys = mayBlock(command) ? [] : [[]];
  return [...known(true), ...known(false), ...makers, ...missingKeys];
}

/** It would wait for a key that is missing or empty. */
export function mayBlock(command: Subject): boolean {
  return isMarked(command, 'blocking');
}

function mayMakeKey(command: Subject): boolean {
  const [first] = command.arguments;
  const startsWithKey = first !== undefined && isKey(first);
  return (
    startsWithKey && isMarked(command, 'write') && !mayBlock(command) && keyTypesOf(command).length === 0
  );
}

function plainestCalls(command: Subject): Setup {
  const slots = slotsOf(command.arguments, { chosen: new Set(), repeats: 1 });
  const rest = fill(slots, { keyTypes: [], round: 0, repeats: 1 }).slice(1);
  return KEYS.map((key) => [...command.name.split(' '), key, ...rest]);
}

function hasKey(command: Command): boolean {
  return command.keySpecs.length > 0 || everyNode(command.arguments).some(isKey);
}

export function isMarked({ flags, aclCategories, serverFlags }: Subject, mark: string): boolean {
  return [...flags, ...aclCategories, ...serverFlags].some((one) => plainName(one) === mark);
}
