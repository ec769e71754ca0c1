import { defineCollection } from 'astro:content';
import { cmdrefLoader } from './astro/loader.ts';

/** The commands of the reference, for pages of your own. */
export const collections = { commands: defineCollection({ loader: cmdrefLoader() }) };
