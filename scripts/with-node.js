#!/usr/bin/env node
// Runs a command with a Node that is new enough first on PATH.
import { handOver, modernNode } from './launcher/modern-node.js';

const [program = 'node', ...args] = process.argv.slice(2);
handOver(modernNode(), program, args);
