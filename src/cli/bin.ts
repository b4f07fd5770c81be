#!/usr/bin/env node
import { main } from './main.js';

// A reader such as `head` may close the pipe early.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (failure: NodeJS.ErrnoException) => {
    if (failure.code !== 'EPIPE') throw failure;
  });
}
void main(process.argv.slice(2)).then((code) => (process.exitCode = code));
