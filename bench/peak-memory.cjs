// Preloaded into each measured process and its children, to append its peak resident memory in kilobytes to a file.
if (require('node:worker_threads').isMainThread) {
  process.on('exit', () =>
    require('node:fs').appendFileSync(process.env.PEAK_MEMORY_FILE, `${process.resourceUsage().maxRSS}\n`),
  );
}
