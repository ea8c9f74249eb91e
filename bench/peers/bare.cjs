// A bare Node process: it says that it has started, and then does nothing, or exits.
process.getBuiltinModule('node:fs').writeSync(1, 'started');
if (process.argv[2] !== '--exit') setInterval(() => {}, 1e9);
