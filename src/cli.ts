#!/usr/bin/env node
import { report, run } from './cli/run.js';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit());
// A library may fail outside the call that is awaited.
process.on('uncaughtException', (error) => process.exit(report(error)));
process.exitCode = await run(process.argv.slice(2));
